#include "ediseal/engine/office/office.h"

#include <fmt/format.h>
#include <sys/stat.h>

#include <algorithm>
#include <tuple>

#include "ediseal/edifact/charset.h"

namespace ediseal::office {
namespace {

using payments::words;

Stopped no_longer_as_shown() {
  return Stopped(
      words("Nothing was done, because the file was changed, sent or refused meanwhile. Look at it "
            "again."));
}

void stop_at_obstacle(const Overview& overview) {
  if (!overview.obstacles.empty()) throw Stopped(overview.obstacles.front());
}

bool is_listed_before(const ListedFile& one, const ListedFile& other) {
  if (one.is_open() != other.is_open()) return one.is_open();
  if (!one.is_open()) return one.changed > other.changed;
  return std::tuple(one.overview->first_due, one.file.given_name()) <
         std::tuple(other.overview->first_due, other.file.given_name());
}

/// Where the file may be now, unless it has been sent or refused.
std::vector<OfficeFile> places_of(const OfficeFile& file, const OfficeFolders& folders) {
  std::vector<OfficeFile> candidates;
  for (const OfficeFile& each : folders.files()) {
    const bool moved_on = file.stage == Stage::inbox
                              ? each.stage == Stage::waiting && each.was_named(file.name)
                              : each.name == file.name && each.stage != Stage::inbox;
    if (each.stage < Stage::sent && (each == file || moved_on)) candidates.push_back(each);
  }
  // While the file is still in the inbox, a namesake further on is another file.
  if (std::ranges::count(candidates, file) != 0) candidates = {file};
  return candidates;
}

}  // namespace

Stopped::Stopped(Phrase why)
    : Fault(Kind::security, why.english()), why_(std::make_shared<const Phrase>(std::move(why))) {}

std::string sign_reviewed(const Review& shown, Home& home, Keyring& keyring,
                          const OfficeSettings* settings) {
  const SignatureCount& before = shown.overview.signatures;
  stop_at_obstacle(shown.overview);
  if (Phrase objection = before.objection_to(read_card(home, keyring)); !objection.empty())
    throw Stopped(std::move(objection));
  edifact::StringSource source(shown.bytes);
  edifact::StringSink output;
  Observer silent;
  sign_all(home, keyring, source, output, {}, silent);

  // A card may show its key only after the PIN, so the signature is judged again now that it
  // exists.
  const Overview after = survey_file(output.bytes(), home, settings);
  if (!after.obstacles.empty() || after.signatures.weight() <= before.weight())
    throw Stopped(
        words("Your signature would not count for this file, so it was not added. You may have "
              "signed it before, or lack the right to."));
  return output.take();
}

void Office::refresh() {
  // Certificates end as time passes, so what is known of a signature is not kept for long.
  constexpr std::chrono::minutes kept_for{10};
  if (home_.refresh()) ++generation_;
  if (folders_.refresh()) ++generation_;
  if (home_.now() - surveyed_at_ < kept_for) return;
  ++generation_;
  surveyed_at_ = home_.now();
}

ListedFile Office::look_at(const OfficeFile& file) {
  struct stat status {};
  ListedFile listed{file};
  if (stat(folders_.path(file).c_str(), &status) != 0) return listed;
  listed.changed = Time(std::chrono::seconds(status.st_ctim.tv_sec));
  if (!listed.is_open() && home_.now() - listed.changed > time_in_list) return listed;
  listed.version =
      fmt::format("{} {} {}.{} {}", status.st_ino, status.st_size, status.st_ctim.tv_sec,
                  status.st_ctim.tv_nsec, listed.is_open() ? generation_ : 0);
  if (const auto known = surveyed_.find(folders_.path(file));
      known != surveyed_.end() && known->second.version == listed.version)
    return known->second;
  listed.overview = std::make_shared<const Overview>(
      survey_path(folders_.path(file), home_, &folders_.settings()));
  if (file.stage == Stage::refused) listed.refusal = folders_.refusal_of(file);
  return listed;
}

Listing Office::list() {
  refresh();
  Listing listing;
  const auto attempt = [&](const std::function<void()>& step) {
    try {
      step();
    } catch (const std::exception& error) {
      if (listing.troubles.empty())
        listing.troubles.push_back(
            words("The gateway's folders cannot be used, so signed files wait here and no answers "
                  "come. Tell your operator: %1",
                  edifact::display(Fault::from(error).what())));
    }
  };
  attempt([this] { hand_over(); });
  const bool gateway_is_reached = listing.troubles.empty();
  attempt([this] { answers_.collect(); });

  std::map<std::string, ListedFile> surveyed;
  for (const OfficeFile& file : folders_.files()) {
    ListedFile listed = look_at(file);
    if (!listed.overview) continue;
    surveyed[folders_.path(file)] = listed;
    if (file.stage == Stage::sent)
      listed.answer = answers_.answer_to(file, listed.overview->receipts);
    constexpr std::chrono::minutes gateways_time{5};
    const auto age = home_.now() - listed.changed;
    listed.stalled = file.stage == Stage::ready
                         ? gateway_is_reached && age > std::chrono::seconds(2)
                         : file.stage == Stage::sent && listed.answer.kind == Answer::Kind::none &&
                               age > gateways_time;
    listing.files.push_back(std::move(listed));
  }
  surveyed_ = std::move(surveyed);
  std::ranges::stable_sort(listing.files, is_listed_before);
  for (ListedFile& listed : listing.files) {
    if (listed.is_open())
      listed.twin_warning = twin_warning(*listed.overview, listing.files, &listed);
  }
  return listing;
}

Review Office::review(const OfficeFile& file) {
  refresh();
  Review found = review_path(folders_.path(file), home_, &folders_.settings());
  if (exists(folders_.path(file))) return found;
  // A colleague's signature has moved it on since it was listed.
  const std::vector<OfficeFile> places = places_of(file, folders_);
  return places.size() == 1 && places.front().stage > file.stage ? review(places.front())
                                                                 : std::move(found);
}

std::pair<OfficeFile, Review> Office::find_again(const OfficeFile& file, const Review& shown) {
  for (const OfficeFile& each : places_of(file, folders_)) {
    Review present = review(each);
    if (present.overview.content == shown.overview.content) return {each, std::move(present)};
  }
  throw no_longer_as_shown();
}

OfficeFile Office::sign(const OfficeFile& file, const Review& shown, Keyring& keyring) {
  // A round is lost only to a colleague's signature, and a file has room for few of those.
  for (std::size_t round = 0; round < max_security_groups; ++round) {
    const auto [present_file, present] = find_again(file, shown);
    if (present.warnings.size() > shown.warnings.size() || present_file.stage == Stage::ready ||
        present.overview.signatures.progress().is_complete())
      break;
    const std::string bytes = sign_reviewed(present, home_, keyring, &folders_.settings());
    const bool complete =
        survey_file(bytes, home_, &folders_.settings()).signatures.progress().is_complete();
    if (const auto moved = folders_.advance(present_file, present.bytes, bytes,
                                            complete ? Stage::ready : Stage::waiting))
      return pass_on(*moved);
  }
  throw no_longer_as_shown();
}

OfficeFile Office::send(const OfficeFile& file, const Review& shown) {
  const auto [present_file, present] = find_again(file, shown);
  stop_at_obstacle(present.overview);
  if (present_file.stage == Stage::ready) return pass_on(present_file);
  if (!present.overview.signatures.progress().is_complete())
    throw Stopped(words("The file cannot be sent before it has all its signatures."));
  const auto moved = folders_.advance(present_file, present.bytes, present.bytes, Stage::ready);
  if (!moved)
    throw no_longer_as_shown();  // Unreachable: only when a colleague acts within these few lines.
  return pass_on(*moved);
}

OfficeFile Office::refuse(const OfficeFile& file, const Review& shown, const std::string& by,
                          const std::string& reason) {
  if (reason.find_first_not_of(" \t") == std::string::npos)
    throw Stopped(words("Say why you refuse the file."));
  for (std::size_t round = 0; round < max_security_groups; ++round) {
    const auto [present_file, present] = find_again(file, shown);
    if (const auto moved =
            folders_.refuse(present_file, present.bytes.empty() ? nullptr : &present.bytes,
                            {by, reason, format_time(home_.now())}))
      return *moved;
  }
  throw no_longer_as_shown();  // Unreachable: a file has no room for so many colleagues'
                               // signatures.
}

void Office::hand_over() {
  folders_.hand_over([this](const std::string& bytes) {
    const Overview overview = survey_file(bytes, home_, &folders_.settings());
    return overview.obstacles.empty() && overview.signatures.progress().is_complete();
  });
}

OfficeFile Office::pass_on(const OfficeFile& file) {
  if (file.stage != Stage::ready) return file;
  try {
    hand_over();
  } catch (const std::exception&) {
    return file;  // The signatures are safe. Each list() tries again, and tells why it fails.
  }
  return exists(folders_.path(file)) ? file : OfficeFile{Stage::sent, file.name};
}

}  // namespace ediseal::office

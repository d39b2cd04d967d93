#include "ediseal/provisioning/ceremony/ceremony.h"

#include <fmt/format.h>
#include <algorithm>
#include <set>

#include "ediseal/edifact/charset.h"
#include "ediseal/edifact/fields.h"
#include "ediseal/engine/base/choice.h"
#include "ediseal/engine/base/json_file.h"
#include "ediseal/engine/pki/edifact_certificate.h"
#include "ediseal/engine/signature/operations.h"
#include "ediseal/provisioning/ca/register.h"
#include "ediseal/provisioning/ceremony/shares.h"
#include "ediseal/provisioning/ceremony/steps.h"
#include "ediseal/token/administration.h"
#include "ediseal/token/open.h"

namespace ediseal::provisioning {
namespace {

constexpr const char* progress_format = "ediseal-ceremony";

/// The record of the steps that are done. It is saved to disk after each change.
class Progress {
 public:
  Progress(const Plan& plan, std::filesystem::path path) : plan_(plan), path_(std::move(path)) {
    if (!exists(path_)) return;
    read_json_file(read_file(path_), progress_format, [&](const Json& json) {
      const std::size_t count = json.at("done").size();
      claims = json.at("claims").get<decltype(claims)>();
      if (count == 0) return;  // No step is done yet, so the plan and its values may still change.
      if (count > plan.steps.size() || json.at("settled") != settled_by(count)) {
        throw Fault(Fault::Kind::usage, path_.string() + " is of another plan, or of other values",
                    "only values of steps that are not yet done may change");
      }
      begun = json.at("begun").get<bool>();
      for (const Json& step : json.at("done"))
        done.push_back({step.at("title").get<std::string>(),
                        step.at("facts").get<decltype(Description::facts)>()});
    });
  }

  void save() const {
    Json json = new_json_file(progress_format);
    json.update({{"settled", settled_by(done.size())},
                 {"begun", begun},
                 {"claims", claims},
                 {"done", Json::array()}});
    for (const Description& step : done)
      json["done"].push_back({{"title", step.title}, {"facts", step.facts}});
    write_file(path_, json.dump(2) + "\n", Replace::yes);
  }

  bool claim(const std::string& thing, bool absent) {
    if (absent && claims.insert(thing).second) save();
    return claims.contains(thing);
  }

  std::vector<Description> done;
  bool begun = false;            ///< Whether the first step that is not done has been started.
  std::set<std::string> claims;  ///< What that step has set out to make.

 private:
  /// A digest of the plan, tokens, homes and values that the first `count` steps depend on.
  [[nodiscard]] std::string settled_by(std::size_t count) const {
    Json all{plan_.digest};
    for (const auto& [name, token] : plan_.tokens) all.push_back(token.uri());
    for (const auto& [name, home] : plan_.homes) all.push_back({home.path.string(), home.id});
    for (const Step& step : std::span(plan_.steps).first(count)) all.push_back(step.values);
    return to_hex(token::digest(token::Hash::sha256, all.dump()).value);
  }

  const Plan& plan_;
  std::filesystem::path path_;
};

/// Writes the transcript as an EDIFACT message. Its separators are rare in prose, so the text needs
/// few release characters and stays readable.
std::string transcript_of(const Plan& plan, const std::vector<Description>& steps) {
  const edifact::Separators separators{'^', '|', '~', '\\', std::nullopt};
  std::vector<edifact::Fields> segments{
      edifact::Fields("UNH").set(1, "1").set_all(2, {"GENRAL", "D", "96A", "UN"})};
  const auto line = [&](const std::string& text) {
    segments.push_back(edifact::Fields("FTX").set(1, "AAI").set(4, edifact::display(text)));
  };
  line("ediseal ceremony transcript, version 1");
  line(plan.title);
  line("plan: " + plan.digest);
  for (const auto& [name, value] : plan.values) line(fmt::format("  {} = {}", name, value));
  for (const Description& step : steps) {
    line(step.title);
    for (const auto& [label, value] : step.facts) line(fmt::format("  {}: {}", label, value));
  }
  segments.push_back(
      edifact::Fields("UNT").set(1, std::to_string(segments.size() + 1)).set(2, "1"));
  std::string text = "UNA^|.\\ ~";
  for (const edifact::Fields& segment : segments) text += segment.write(separators);
  return text;
}

void sign_transcript(Room& room, const std::string& text, OutputFile& file) {
  const Plan& plan = room.plan();
  Home& home = room.home(plan.signing_home);
  const auto keyring = room.keyring(plan.signing_home);
  SignOptions options{.key_name = plan.signing_key, .newlines = true};
  const Credential signer = keyring->for_signing({}, {home.now()}, plan.signing_key);
  if (dialect_of(*signer.certificate) == edifact::Dialect::w94)
    options.settings["embed-certificate"] = "true";
  edifact::StringSource source(text);
  Observer silent;
  sign_all(home, *keyring, source, file, options, silent);
  file.commit();
}

std::string title_of(const Plan& plan, std::size_t index) {
  return fmt::format("step {}: {}", index + 1, describe(plan, plan.steps[index]));
}

/// Names each of the people once.
std::string roll_of(std::span<const std::string> people) {
  return fmt::format("{}", fmt::join(std::set<std::string>(people.begin(), people.end()), "; "));
}

/// Anyone may have changed the progress file, so what comes from it is signed only as hearsay.
Description as_hearsay(std::string title, const Description& earlier) {
  Description record{std::move(title)};
  record.add("not done by this run", "the lines with > are copied from the unsigned progress file");
  for (const auto& [label, value] : earlier.facts) record.add("> " + label, value);
  return record;
}

Fault resumable(const std::exception& error, const std::string& place) {
  const Fault fault = Fault::from(error);
  return {fault.kind(), place + ": " + fault.what(),
          (fault.hint().empty() ? "" : fault.hint() + "; ") + "the same command resumes here"};
}

Description do_next_step(Room& room, Progress& progress) {
  const std::size_t index = progress.done.size();
  const Step& step = room.plan().steps[index];
  Description record{title_of(room.plan(), index)};
  const std::size_t calls = room.answered().size();
  const bool resumes = std::exchange(progress.begun, true);
  progress.save();
  try {
    choose_entry(step.kind, step_kinds(), &StepKind::name).run(room, step, record);
  } catch (const std::exception& error) {
    throw resumable(error, fmt::format("step {}", index + 1));
  }
  record.add("present", roll_of(std::span(room.answered()).subspan(calls)))
      .add("resumed", resumes ? "yes" : "")
      .add("done at", format_time(system_time()));
  progress.done.push_back(record);
  progress.begun = false;
  progress.claims.clear();
  progress.save();
  return record;
}

/// The transcript's last part: who was there, and what was left behind.
Description close_room(Room& room) {
  const std::string shares = clear_room(room);
  // The signer is called now, so as to be among those present.
  static_cast<void>(room.keyring(room.plan().signing_home));
  Home& home = room.home(room.plan().signing_home);
  if (home.config().refuses_strangers() && home.config().partners.empty() &&
      Register(home.database()).issued().empty()) {
    room.attendant().advise(fmt::format(
        "{} is a strict home without partners, so it exchanges nothing yet; add one with the plan "
        "new-office.toml, or with `ediseal partner add`",
        room.plan().homes.at(room.plan().signing_home).path.string()));
  }
  Description record{"at the end of this run"};
  return record
      .add("present",
           room.answered().empty() ? "nobody; the run was unattended" : roll_of(room.answered()))
      .add("shares", shares);
}

}  // namespace

void run_ceremony(const Plan& plan, const std::filesystem::path& transcript, Attendant& attendant) {
  if (is_stream(transcript)) throw Fault(Fault::Kind::usage, "the transcript must be a file");
  OutputFile file(transcript, Replace::no);
  const std::filesystem::path progress_file = transcript.string() + ".progress";
  Progress progress(plan, progress_file);
  if (const auto missing = missing_files(plan); !missing.empty() && progress.done.empty())
    throw Fault(Fault::Kind::input, "the plan needs " + missing.front() + ", which is not here");
  for (const Step& step : std::span(plan.steps).subspan(progress.done.size())) {
    check_paper(step, attendant);
    check_ahead(plan, step);
  }
  // A mistyped module shows now, while the value can still be changed.
  for (const auto& [name, planned] : plan.tokens) {
    if (attendant.witnessed() && progress.done.empty())
      static_cast<void>(token::list_tokens(planned.uri()));
  }
  Room room(plan, attendant, std::bind_front(&Progress::claim, &progress));
  std::vector<Description> records;
  for (const Description& earlier : progress.done) {
    records.push_back(as_hearsay(title_of(plan, records.size()), earlier));
    attendant.step_done(earlier, true);
  }
  while (progress.done.size() < plan.steps.size()) {
    records.push_back(do_next_step(room, progress));
    attendant.step_done(records.back(), false);
  }
  try {
    records.push_back(close_room(room));
    sign_transcript(room, transcript_of(plan, records), file);
  } catch (const std::exception& error) {
    throw resumable(error, "the transcript");
  }
  std::filesystem::remove(progress_file);
}

}  // namespace ediseal::provisioning

#include "ediseal/engine/office/answers.h"

#include <algorithm>
#include <array>

#include "ediseal/edifact/charset.h"
#include "ediseal/engine/base/error.h"
#include "ediseal/engine/base/json_file.h"

namespace ediseal::office {
namespace {

namespace fs = std::filesystem;
using Kind = Answer::Kind;

/// The names of the notices in a folder, from the oldest on.
std::set<std::string> notices_in(const fs::path& folder) {
  std::set<std::string> names;
  if (!exists(folder)) return names;
  for (const fs::directory_entry& entry : fs::directory_iterator(folder)) {
    if (entry.path().extension() == ".json") names.insert(entry.path().filename());
  }
  return names;
}

/// Passes over a file that is no notice, or that its application has just removed.
void if_notice(const fs::path& path,
               const std::function<void(const std::string& text, const Json&)>& read) {
  try {
    const std::string text = read_file(path);
    read_json_file(text, "ediseal-notice", [&](const Json& notice) { read(text, notice); });
  } catch (const edifact::SyntaxError&) {
    return;
  } catch (const Fault&) {
    if (exists(path)) throw;
  }
}

/// The last word on each message of one file.
class MessageFates {
 public:
  void take(const Json& notice) {
    static const std::map<std::string, Kind> kinds{
        {"delayed", Kind::delayed}, {"not sent", Kind::not_sent}, {"secured", Kind::secured},
        {"overdue", Kind::overdue}, {"refused", Kind::refused},   {"accepted", Kind::accepted}};
    const auto kind = kinds.find(notice.at("outcome").get<std::string>());
    if (kind == kinds.end()) return;
    // Whatever the gateway says later replaces what it said when it stopped the file as a whole.
    fates_.erase(0);
    for (const Json& message : notice.at("messages")) {
      const bool of_file =
          message.at("reference").get<std::string>().empty() || kind->second == Kind::delayed;
      const auto [fate, is_new] =
          fates_.try_emplace(of_file ? 0 : message.at("entry").get<std::int64_t>());
      if (fate->second.kind == Kind::accepted) continue;
      fate->second = {is_new && notice.at("repeat").get<bool>() ? Kind::repeat : kind->second,
                      static_cast<SecurityError>(message.at("code").get<int>()),
                      edifact::display(message.at("reason").get<std::string>())};
    }
  }

  /// The worst of them.
  [[nodiscard]] Answer of_file(std::uint64_t receipts) const {
    constexpr std::array worst_first{Kind::refused, Kind::not_sent, Kind::overdue, Kind::delayed,
                                     Kind::secured, Kind::accepted, Kind::repeat,  Kind::none};
    Answer worst;
    std::uint64_t accepted = 0;
    std::uint64_t repeats = 0;
    for (const auto& [entry, fate] : fates_) {
      repeats += fate.kind == Kind::repeat ? 1 : 0;
      accepted += fate.kind == Kind::accepted ? 1 : 0;
      if (std::ranges::find(worst_first, fate.kind) < std::ranges::find(worst_first, worst.kind))
        worst = fate;
    }
    worst.accepted = accepted;
    worst.repeats = repeats;
    if (worst.kind == Kind::accepted && accepted + repeats < receipts) worst.kind = Kind::secured;
    return worst;
  }

 private:
  std::map<std::int64_t, Answer> fates_;
};

}  // namespace

void AnswerBook::collect() {
  const fs::path& folder = folders_.settings().notices;
  std::set<std::string> present = notices_in(folder);
  for (const std::string& name : present) {
    if (seen_.contains(name)) continue;
    if_notice(folder / name, [&](const std::string& text, const Json& notice) {
      const fs::path file = notice.at("file").get<std::string>();
      if (file != file.filename() || !is_regular_file(folders_.path({Stage::sent, file}))) return;
      const fs::path copy = folders_.root() / "answers" / file / name;
      if (exists(copy)) return;
      const Descriptor held = folders_.lock();
      OfficeFolders::make_shared_folder(copy.parent_path());
      OfficeFolders::write_shared(copy, text);
    });
  }
  seen_ = std::move(present);
}

Answer AnswerBook::answer_to(const OfficeFile& file, std::uint64_t receipts) {
  const fs::path folder = folders_.root() / "answers" / file.name;
  const std::set<std::string> names = notices_in(folder);
  Known& known = known_[file.name];
  if (known.notices == names.size()) return known.answer;
  MessageFates fates;
  for (const std::string& name : names)
    if_notice(folder / name,
              [&](const std::string& /*text*/, const Json& notice) { fates.take(notice); });
  known = {names.size(), fates.of_file(receipts)};
  return known.answer;
}

}  // namespace ediseal::office

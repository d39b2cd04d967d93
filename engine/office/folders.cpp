#include "ediseal/engine/office/folders.h"

#include <algorithm>
#include <array>

#include "ediseal/edifact/charset.h"
#include "ediseal/engine/base/error.h"
#include "ediseal/engine/base/json_file.h"
#include "ediseal/engine/gateway/arrival.h"
#include "ediseal/token/host/random.h"

namespace ediseal::office {
namespace {

namespace fs = std::filesystem;

constexpr std::array all_stages{Stage::inbox, Stage::waiting, Stage::ready, Stage::sent,
                                Stage::refused};
constexpr const char* settings_name = "office.toml";
constexpr const char* refusal_format = "ediseal-refusal";
constexpr std::string_view staged_ending = ".office";
constexpr std::size_t mark_size = 9;  ///< A hyphen and eight digits.
constexpr fs::perms shared_file =
    fs::perms::owner_read | fs::perms::owner_write | fs::perms::group_read | fs::perms::group_write;

/// A name for good. It is one that the gateway takes, and short enough for the names that are made
/// from it.
std::string marked_name(const fs::path& given) {
  const bool keeps_ending = !is_passing_name(given) && given.extension() != ".reason" &&
                            given.extension().native().size() <= 16;
  std::string stem = keeps_ending ? given.stem() : given;
  stem.erase(0, stem.find_first_not_of('.'));
  return edifact::shortened(stem, 120) + "-" + to_hex(token::random_bytes(4)) +
         (keeps_ending ? given.extension().string() : ".edi");
}

std::vector<std::string> regular_files_in(const fs::path& folder) {
  std::vector<std::string> names;
  std::error_code gone;
  for (const fs::directory_entry& entry : fs::directory_iterator(folder)) {
    if (!entry.is_symlink(gone) && entry.is_regular_file(gone))
      names.push_back(entry.path().filename());
  }
  std::ranges::sort(names);
  return names;
}

/// Whether the application has finished writing a file. One that cannot be opened counts as
/// finished, so that it is listed with the reason.
bool is_finished(const fs::path& path) {
  try {
    return if_complete(path, {.patience = std::chrono::seconds(5)}).has_value();
  } catch (const std::exception&) {
    std::error_code gone;
    return exists(path, gone);
  }
}

void write_for_group(const fs::path& path, const std::string& bytes) {
  write_file(path, bytes, Replace::yes, 0660);
  permissions(path, shared_file);
}

}  // namespace

const char* name(Stage stage) {
  static constexpr std::array names{"inbox", "waiting", "ready", "sent", "refused"};
  return names.at(static_cast<std::size_t>(stage));
}

std::string OfficeFile::given_name() const {
  const std::string ending = fs::path(name).extension();
  // The stem of a long name ends in dots, so the mark may be part of what looks like the ending.
  for (const std::size_t tail : {ending.size(), std::size_t{0}}) {
    if (stage == Stage::inbox || name.size() < tail + mark_size) break;
    const std::size_t mark = name.size() - tail - mark_size;
    if (name[mark] == '-' &&
        name.find_first_not_of("0123456789abcdef", mark + 1) >= mark + mark_size)
      return std::string(name).erase(mark, mark_size);
  }
  return name;
}

bool OfficeFile::was_named(const std::string& given) const {
  return given_name() == OfficeFile{Stage::waiting, marked_name(given)}.given_name();
}

OfficeFolders::OfficeFolders(const fs::path& root)
    : root_(fs::weakly_canonical(fs::absolute(root))) {
  if (!exists(root_ / settings_name))
    throw Fault(Fault::Kind::usage, "there is no office in " + root.string(),
                "make one with `ediseal office init`");
  refresh();
}

void OfficeFolders::create(const fs::path& root, const fs::path& spool, const Settings& terms,
                           Replace replace) {
  const std::string text = office_settings_text(fs::weakly_canonical(fs::absolute(spool)), terms);
  check_free(root / settings_name, replace);
  if (!is_directory(spool / "outgoing"))
    throw Fault(Fault::Kind::usage,
                spool.string() + " is not a gateway's spool: it has no folder outgoing",
                "start `ediseal serve` once, which makes its folders");
  make_shared_folder(root);
  for (const Stage stage : all_stages) make_shared_folder(root / name(stage));
  make_shared_folder(root / "answers");
  if (!exists(root / "lock")) write_for_group(root / "lock", "");
  write_file(root / settings_name, text, replace);
  permissions(root / settings_name, shared_file & ~fs::perms::group_write);
}

bool OfficeFolders::refresh() {
  std::string text = read_file(root_ / settings_name);
  if (!text.empty() && text == settings_text_) return false;
  settings_ = read_office_settings(root_ / settings_name);
  settings_text_ = std::move(text);
  return true;
}

fs::path OfficeFolders::path(const OfficeFile& file) const {
  return root_ / name(file.stage) / file.name;
}

std::vector<OfficeFile> OfficeFolders::files() const {
  // Under the lock, no file is missed or seen twice while it moves.
  const Descriptor held = lock();
  std::vector<OfficeFile> found;
  for (const Stage stage : all_stages) {
    for (std::string& each : regular_files_in(root_ / name(stage))) {
      OfficeFile file{stage, std::move(each)};
      const bool is_reason = stage == Stage::refused && file.name.ends_with(".reason");
      if (is_passing_name(file.name) || is_reason || !holds(file, nullptr)) continue;
      found.push_back(std::move(file));
    }
  }
  return found;
}

std::optional<Refusal> OfficeFolders::refusal_of(const OfficeFile& file) const {
  std::optional<Refusal> refusal;
  try {
    read_json_file(read_file(path(file).string() + ".reason"), refusal_format,
                   [&](const Json& json) {
                     const auto shown = [&](const char* key) {
                       return edifact::display(json.at(key).get<std::string>());
                     };
                     refusal = {shown("by"), shown("reason"), shown("time")};
                   });
  } catch (const std::runtime_error&) {
    return std::nullopt;  // The file stays refused, whatever has become of the reason.
  }
  return refusal;
}

OfficeFile OfficeFolders::add(const std::string& name, const std::string& bytes) const {
  const Descriptor held = lock();
  OfficeFile file{Stage::waiting, marked_name(name)};
  write_shared(path(file), bytes);
  return file;
}

bool OfficeFolders::holds(const OfficeFile& file, const std::string* bytes) const {
  if (file.stage == Stage::inbox ? !is_finished(path(file)) : !exists(path(file))) return false;
  // A crash can leave a file in `waiting` beside its fully signed successor.
  if (file.stage == Stage::waiting && exists(path({Stage::ready, file.name}))) return false;
  return bytes == nullptr || read_file(path(file)) == *bytes;
}

void OfficeFolders::move(const OfficeFile& from, const OfficeFile& to) const {
  if (!rename_file(path(from), path(to), Replace::no))
    throw Fault(Fault::Kind::storage,
                path(to).string() + " is in the way of " + path(from).string(),
                "move one of the two out of the office");
  sync_folder(path(to).parent_path());
  sync_folder(path(from).parent_path());
}

std::optional<OfficeFile> OfficeFolders::advance(const OfficeFile& file, const std::string& before,
                                                 const std::string& after, Stage stage) const {
  const Descriptor held = lock();
  if (!holds(file, &before)) return std::nullopt;
  OfficeFile taken = file;
  if (file.stage == Stage::inbox) {
    // The application does not take our lock. So the file is made ours first, and compared again
    // before it is replaced. If it has just been swapped, the new one waits in its place.
    move(file, taken = {Stage::waiting, marked_name(file.name)});
    if (!holds(taken, &before)) return std::nullopt;
  }
  const OfficeFile result{stage, taken.name};
  write_shared(path(result), after);
  return result;
}

std::optional<OfficeFile> OfficeFolders::refuse(const OfficeFile& file, const std::string* before,
                                                const Refusal& refusal) const {
  const Descriptor held = lock();
  if (!holds(file, before)) return std::nullopt;
  const OfficeFile refused{
      Stage::refused, file.given_name() == file.name || exists(path({Stage::refused, file.name}))
                          ? marked_name(file.given_name())
                          : file.name};
  Json json = new_json_file(refusal_format);
  json.update({{"file", file.given_name()},
               {"by", refusal.by},
               {"reason", refusal.reason},
               {"time", refusal.time}});
  write_shared(path(refused).string() + ".reason",
               json.dump(1, ' ', false, Json::error_handler_t::replace) + "\n");
  if (file.stage == Stage::ready && !exists(path({Stage::sent, file.name}))) {
    remove(path({Stage::waiting, file.name}));
    std::error_code unreachable;  // A copy that stays behind is never handed over.
    remove(staged(file.name), unreachable);
  }
  move(file, refused);
  return refused;
}

fs::path OfficeFolders::staged(const std::string& name) const {
  return settings_.outgoing / ("." + name + std::string(staged_ending));
}

std::vector<std::string> OfficeFolders::staged_and_sent() const {
  std::vector<std::string> names;
  for (const std::string& each : regular_files_in(settings_.outgoing)) {
    if (!each.starts_with('.') || !each.ends_with(staged_ending) ||
        each.size() <= staged_ending.size() + 1)
      continue;
    // Other offices may stage their files here too.
    std::string name = each.substr(1, each.size() - staged_ending.size() - 1);
    if (exists(path({Stage::sent, name}))) names.push_back(std::move(name));
  }
  return names;
}

void OfficeFolders::hand_over(const std::function<bool(const std::string& bytes)>& is_fit) const {
  // The gateway's folder may be on another file system, so no single rename can move a file there.
  // It gets a hidden copy first. The move to `sent` decides, and only then is the copy given its
  // name.
  const Descriptor held = lock();
  for (const std::string& each : regular_files_in(root_ / name(Stage::ready))) {
    // A name without a mark, or one that has been sent, was put there by hand.
    if (OfficeFile{Stage::ready, each}.given_name() == each || is_passing_name(each) ||
        exists(path({Stage::sent, each})) ||
        file_size(path({Stage::ready, each})) > max_small_file_size)
      continue;
    const std::string bytes = read_file(path({Stage::ready, each}));
    if (!is_fit(bytes)) continue;
    remove(path({Stage::waiting, each}));
    sync_folder(root_ / name(Stage::waiting));
    write_for_group(staged(each), bytes);
    move({Stage::ready, each}, {Stage::sent, each});
  }
  for (const std::string& each : staged_and_sent()) {
    if (!rename_file(staged(each), settings_.outgoing / each, Replace::no))
      throw Fault(Fault::Kind::storage, (settings_.outgoing / each).string() + " is in the way");
    sync_folder(settings_.outgoing);
  }
}

void OfficeFolders::write_shared(const fs::path& path, const std::string& bytes) {
  const fs::path hidden = path.parent_path() / ".writing";
  write_for_group(hidden, bytes);
  static_cast<void>(rename_file(hidden, path, Replace::yes));
  sync_folder(path.parent_path());
}

void OfficeFolders::make_shared_folder(const fs::path& folder) {
  if (create_directories(folder))
    permissions(folder, fs::perms::owner_all | fs::perms::group_all | fs::perms::set_gid);
}

Descriptor OfficeFolders::lock() const { return lock_file(root_ / "lock"); }

}  // namespace ediseal::office

#include "ediseal/engine/gateway/spool_folders.h"

#include <dirent.h>
#include <fmt/format.h>
#include <sys/stat.h>
#include <algorithm>
#include <set>
#include <unordered_map>

#include "ediseal/edifact/charset.h"
#include "ediseal/engine/base/error.h"
#include "ediseal/engine/exchange/command_job.h"
#include "ediseal/engine/exchange/queued_jobs.h"
#include "ediseal/engine/gateway/arrival.h"
#include "ediseal/engine/gateway/queue_view.h"
#include "ediseal/engine/store/counters.h"
#include "ediseal/engine/store/files.h"
#include "ediseal/engine/store/staged_file.h"
#include "ediseal/token/host/digest.h"

namespace ediseal {
namespace {

namespace fs = std::filesystem;

constexpr const char* staging = "work/.staged";
/// For results that go to another file system, this subfolder of their own folder serves instead.
constexpr const char* far_staging = ".ediseal-staged";

const char* source_folder(Direction direction) {
  return direction == Direction::out ? "outgoing" : "incoming";
}

/// Lists a folder in sorted order. Errors are ignored, because a file may vanish at any moment.
std::vector<fs::directory_entry> entries_of(const fs::path& folder) {
  std::error_code gone;
  std::vector<fs::directory_entry> entries;
  for (fs::directory_iterator at(folder, gone); at != fs::directory_iterator(); at.increment(gone))
    entries.push_back(*at);
  std::ranges::sort(entries, {}, [](const fs::directory_entry& entry) -> const std::string& {
    return entry.path().native();
  });
  return entries;
}

/// The names in a folder, in any order. It is much quicker than entries_of() for a long queue.
std::vector<std::string> names_in(const fs::path& folder) {
  std::vector<std::string> names;
  const std::unique_ptr<DIR, int (*)(DIR*)> stream(opendir(folder.c_str()), closedir);
  // NOLINTNEXTLINE(concurrency-mt-unsafe): no other thread has this stream.
  while (const dirent* entry = stream ? readdir(stream.get()) : nullptr) {
    if (entry->d_type == DT_REG || entry->d_type == DT_UNKNOWN)
      names.emplace_back(std::data(entry->d_name));
  }
  return names;
}

/// The regular files of a folder and of its subfolders at any depth. Links are not followed.
std::vector<fs::path> files_under(const fs::path& folder) {
  std::vector<fs::path> files;
  std::error_code gone;
  for (const fs::directory_entry& entry : entries_of(folder)) {
    if (entry.is_symlink(gone)) continue;
    if (entry.is_regular_file(gone)) files.push_back(entry.path());
    if (!entry.is_directory(gone) || is_passing_name(entry.path().filename())) continue;
    for (fs::path& inner : files_under(entry.path())) files.push_back(std::move(inner));
  }
  return files;
}

bool is_queue_with_files(const fs::directory_entry& entry) {
  std::error_code gone;
  return !entry.path().filename().native().starts_with('.') && entry.is_directory(gone) &&
         !fs::is_empty(entry.path(), gone);
}

/// Remembers for a second what is found out about a folder, since each file of a batch asks again.
class FolderMemo {
 public:
  template <class Find>
  const fs::path& of(const fs::path& folder, Find find) {
    if (const auto now = std::chrono::steady_clock::now(); now > until_) {
      answers_.clear();
      until_ = now + std::chrono::seconds(1);
    }
    const auto known = answers_.find(folder.native());
    return (known != answers_.end() ? known : answers_.emplace(folder.native(), find()).first)
        ->second;
  }

 private:
  std::unordered_map<std::string, fs::path> answers_;
  std::chrono::steady_clock::time_point until_;
};

fs::path canonical_place(const fs::path& path) {
  thread_local FolderMemo memo;
  const fs::path folder = path.parent_path();
  return memo.of(folder, [&] { return fs::weakly_canonical(folder); }) / path.filename();
}

/// Moves a file, by way of a copy if its target lies on another file system.
void move_spooled(const fs::path& from, const fs::path& to, Replace replace) {
  if (can_rename_between(from.parent_path(), to.parent_path())) {
    if (rename_file(from, to, replace)) return;
    throw Fault(Fault::Kind::usage, to.string() + " already exists",
                "wait until the gateway has taken it, then run the command again");
  }
  InputFile input(from);
  OutputFile copy(to, replace);
  pump(input, copy);
  copy.commit();
  give_to_folder_owner(to);
  fs::remove(from);
}

}  // namespace

SpoolFolders::SpoolFolders(fs::path root, GatewayOptions options)
    : root_(std::move(root)), options_(std::move(options)) {
  for (const char* folder : {"outgoing", "incoming", "work"}) make_folders(root_ / folder);
  for (const char* folder : {"secured", "delivered", "receipts", "rejected"})
    make_folders(root_ / folder);
  root_ = fs::canonical(root_);
  make_folders(root_ / staging);
  for (const char* folder : {"outgoing", "incoming"}) {
    if (!can_rename_between(root_ / folder, root_ / "work"))
      throw Fault(
          Fault::Kind::storage,
          fmt::format(
              "{} is on another file system than {}, so a file cannot be taken from it in one step",
              (root_ / folder).string(), (root_ / "work").string()),
          "put the spool on one file system, and mount it whole");
  }
  sync_folder(root_ / "work");
}

std::vector<fs::path> SpoolFolders::arrivals(Direction direction) const {
  std::vector<fs::path> files = files_under(root_ / source_folder(direction));
  std::erase_if(files, [](const fs::path& file) { return is_passing_name(file.filename()); });
  return files;
}

bool SpoolFolders::enqueue(const Arrival& arrival, Direction direction, std::int64_t number) const {
  const Bytes partner =
      token::digest(token::Hash::sha256,
                    direction == Direction::in ? arrival.sender : arrival.recipient)
          .value;
  const fs::path queue =
      root_ / "work" /
      fmt::format("{}-{}", source_folder(direction), to_hex(ByteView(partner).first(4)));
  const fs::path first = arrival.path.lexically_relative(root_ / source_folder(direction));
  if (create_directory(queue)) give_to_folder_owner(queue);
  return rename_file(arrival.path, queue / queued_name({number, first}, options_.names),
                     Replace::no);
}

std::size_t SpoolFolders::take_complete_files(Database& database,
                                              std::vector<std::string>& troubles) const {
  const auto guarded = [&](const fs::path& file, const auto& step) {
    try {
      step();
    } catch (const std::exception& error) {
      if (std::error_code ignored; exists(file, ignored))
        troubles.push_back(edifact::display(error.what()));
    }
  };
  std::size_t taken = 0;
  for (const Direction direction : {Direction::in, Direction::out}) {
    if (!is_directory(root_ / source_folder(direction)))
      troubles.push_back(std::string("the folder ") + source_folder(direction) + " is gone");
    // Files written during this scan wait for the next one. The scan may have missed an earlier
    // file, and taking a later one would change their order.
    const auto start =
        fs::file_time_type::clock::now() -
        std::max<std::chrono::milliseconds>(options_.settle, std::chrono::milliseconds(20));
    std::vector<Arrival> complete;
    for (const fs::path& file : arrivals(direction)) {
      guarded(file, [&] {
        auto arrival = if_complete(file, options_);
        if (arrival && (arrival->time < start || arrival->time > fs::file_time_type::clock::now()))
          complete.push_back(std::move(*arrival));
      });
    }
    if (complete.empty()) continue;
    std::ranges::stable_sort(complete, {}, &Arrival::time);
    // Only a transaction shows in /health that it waits for another writer.
    Transaction numbering(database);
    std::int64_t number =
        next_number(database, spool_counter, std::ssize(complete)) - std::ssize(complete);
    numbering.commit();
    for (const Arrival& arrival : complete) {
      guarded(arrival.path, [&] { taken += enqueue(arrival, direction, ++number) ? 1U : 0U; });
    }
  }
  return taken;
}

std::vector<std::string> SpoolFolders::queues() const {
  std::vector<std::string> names;
  for (const fs::directory_entry& entry : entries_of(root_ / "work")) {
    if (is_queue_with_files(entry)) names.push_back(entry.path().filename());
  }
  return names;
}

std::vector<QueuedFile> SpoolFolders::files_in(const std::string& queue, std::size_t most) const {
  const fs::path folder = root_ / "work" / queue;
  std::vector<std::string> names = names_in(folder);
  // Only the first few of a long queue are wanted, so a heap is quicker than sorting them all.
  std::ranges::make_heap(names, std::greater());
  const Direction direction = queue.starts_with("outgoing") ? Direction::out : Direction::in;
  std::vector<QueuedFile> files;
  for (; !names.empty() && files.size() < most; names.pop_back()) {
    std::ranges::pop_heap(names, std::greater());
    const std::string& text = names.back();
    if (const auto name = read_queued_name(text))
      files.push_back({folder / text, direction, numbered_name(*name), queue, name->number});
  }
  return files;
}

fs::path SpoolFolders::result_name(const SpoolName& name, Direction direction) const {
  if (options_.names == ResultNames::oftp) return oftp_name(name);
  // A name that has lost its beginning may look like one that transfer software passes over.
  if (options_.names == ResultNames::numbered || is_passing_name(name.first.filename()))
    return numbered_name(name);
  const auto is_taken_in = [&](const char* folder) {
    std::error_code absent;
    return exists(fs::symlink_status(root_ / folder / name.first, absent));
  };
  const bool taken =
      direction == Direction::out
          ? is_taken_in("secured")
          : std::ranges::any_of(std::array{"delivered", "receipts", "tests", "unsigned"},
                                is_taken_in);
  return taken ? distinct_name(name) : name.first;
}

void SpoolFolders::name_results(std::span<QueuedFile> files) const {
  std::set<std::pair<Direction, fs::path>> given;
  for (QueuedFile& file : files) {
    const SpoolName name{file.number, first_name_of(file.name)};
    file.result_name = result_name(name, file.direction);
    if (!given.emplace(file.direction, file.result_name).second)
      file.result_name = distinct_name(name);
  }
}

fs::path SpoolFolders::place(const char* folder, const QueuedFile& file) const {
  return canonical_place(root_ / folder / file.name);
}

fs::path SpoolFolders::result_place(const char* folder, const QueuedFile& file) const {
  return canonical_place(root_ / folder / file.result_name);
}

fs::path SpoolFolders::secured_path(const SpoolName& name) const {
  return canonical_place(root_ / "secured" / result_name(name, Direction::out));
}

fs::path SpoolFolders::staging_for(const fs::path& target) const {
  thread_local FolderMemo memo;
  return memo.of(target.parent_path(), [&] {
    fs::path folder = target.parent_path();
    while (!exists(folder)) folder = folder.parent_path();
    return can_rename_between(root_ / staging, folder) ? root_ / staging : folder / far_staging;
  });
}

void SpoolFolders::explain(const QueuedFile& file, const std::string& reason) const {
  const fs::path target = place("rejected", file);
  make_folders(target.parent_path());
  write_file(target.string() + ".txt",
             fmt::format("from {}: {}\n", source_folder(file.direction), reason), Replace::yes);
  give_to_folder_owner(target.string() + ".txt");
}

void SpoolFolders::set_aside(const QueuedFile& file) const {
  move_spooled(file.path, place("rejected", file), Replace::yes);
}

fs::path SpoolFolders::take_back(const fs::path& name, Direction direction) const {
  const fs::path source = root_ / "rejected" / name;
  if (name.is_absolute() || std::count(name.begin(), name.end(), "..") != 0 ||
      !fs::is_regular_file(fs::symlink_status(source)))
    throw Fault(Fault::Kind::usage,
                fmt::format("there is no file {} in {}", edifact::display(name.string()),
                            (root_ / "rejected").string()));
  // The gateway would never take a file under a name that looks unfinished.
  const fs::path first = first_name_of(name);
  fs::path target =
      root_ / source_folder(direction) / (is_passing_name(first.filename()) ? name : first);
  make_folders(target.parent_path());
  move_spooled(source, target, Replace::no);
  sync_folder(target.parent_path());
  fs::remove(source.string() + ".txt");
  return target;
}

std::map<std::string, std::chrono::seconds> SpoolFolders::waiting_times() const {
  std::map<std::string, std::chrono::seconds> times;
  for (const std::string& queue : queues()) {
    for (const QueuedFile& first : files_in(queue, 1))
      times[queue] = std::chrono::floor<std::chrono::seconds>(age_of(first.path));
  }
  return times;
}

bool SpoolFolders::has_arrivals() const {
  return !arrivals(Direction::in).empty() || !arrivals(Direction::out).empty();
}

std::size_t SpoolFolders::backlog(Direction direction) const {
  std::size_t count = arrivals(direction).size();
  for (const std::string& queue : queues()) {
    if (queue.starts_with(source_folder(direction)))
      count += entries_of(root_ / "work" / queue).size();
  }
  return count;
}

void SpoolFolders::sweep(Database& database) const {
  sweep_staged(database, root_ / staging);
  std::error_code gone;
  for (const char* folder : {"secured", "delivered", "receipts", "rejected", "tests", "unsigned"}) {
    sweep_staged(database, root_ / folder / far_staging);
    for (const fs::path& file : files_under(root_ / folder)) {
      if (!file.filename().string().starts_with(".ediseal-") ||
          last_write_time(file, gone) > fs::file_time_type::clock::now() - std::chrono::hours(1))
        continue;
      if (!database.first("SELECT 1 FROM job_files WHERE staged = $1",
                          {Blob{fs::weakly_canonical(file).string()}}))
        fs::remove(file, gone);
    }
  }
}

}  // namespace ediseal

#include "ediseal/engine/gateway/spool_folders.h"

#include <dirent.h>
#include <fmt/format.h>
#include <sys/stat.h>
#include <algorithm>

#include "ediseal/edifact/charset.h"
#include "ediseal/edifact/filter.h"
#include "ediseal/engine/base/error.h"
#include "ediseal/engine/exchange/command_job.h"
#include "ediseal/engine/exchange/queued_jobs.h"
#include "ediseal/engine/gateway/arrival.h"
#include "ediseal/engine/store/counters.h"
#include "ediseal/engine/store/files.h"
#include "ediseal/engine/store/staged_file.h"
#include "ediseal/token/host/digest.h"

namespace ediseal {
namespace {

namespace fs = std::filesystem;

constexpr std::size_t number_width = 12;
constexpr const char* staging = "work/.staged";
/// For results that go to another file system, this subfolder of their own folder serves instead.
constexpr const char* far_staging = ".ediseal-staged";
constexpr std::array result_folders{"secured", "delivered", "receipts", "rejected"};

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

/// The regular files of a folder and of its direct subfolders. Links are not followed.
std::vector<fs::path> files_under(const fs::path& folder, bool descend = true) {
  std::vector<fs::path> files;
  std::error_code gone;
  for (const fs::directory_entry& entry : entries_of(folder)) {
    if (entry.is_symlink(gone)) continue;
    if (entry.is_regular_file(gone)) files.push_back(entry.path());
    if (!descend || !entry.is_directory(gone) || is_passing_name(entry.path().filename())) continue;
    for (fs::path& inner : files_under(entry.path(), false)) files.push_back(std::move(inner));
  }
  return files;
}

bool is_queue_with_files(const fs::directory_entry& entry) {
  std::error_code gone;
  return !entry.path().filename().native().starts_with('.') && entry.is_directory(gone) &&
         !fs::is_empty(entry.path(), gone);
}

/// Makes a foreign file name fit for a queue. It is cut to leave room for our prefix, and loses any
/// '%', which marks the end of the subfolder in a queued name.
std::string tamed(std::string name, std::size_t longest) {
  std::ranges::replace(name, '%', '_');
  std::size_t cut = name.size() - std::min(name.size(), longest);
  while (cut != 0 && cut < name.size() && (static_cast<unsigned char>(name[cut]) & 0xC0U) == 0x80U)
    ++cut;  // Do not cut inside a UTF-8 character.
  return name.substr(cut);
}

/// Moves a file to its partner's queue. False if the name is taken.
bool enqueue(const fs::path& root, const Arrival& arrival, Direction direction,
             std::int64_t number) {
  const Bytes partner =
      token::digest(token::Hash::sha256,
                    direction == Direction::in ? arrival.sender : arrival.recipient)
          .value;
  const fs::path queue =
      root / "work" /
      fmt::format("{}-{}", source_folder(direction), to_hex(ByteView(partner).first(4)));
  const fs::path parent = arrival.path.parent_path();
  const std::string subfolder =
      parent == root / source_folder(direction) ? "" : tamed(parent.filename(), 80);
  create_directory(queue);
  return rename_file(arrival.path,
                     queue / fmt::format("{:0{}}-{}%{}", number, number_width, subfolder,
                                         tamed(arrival.path.filename(), 150)),
                     Replace::no);
}

}  // namespace

SpoolFolders::SpoolFolders(fs::path root, GatewayOptions options)
    : root_(std::move(root)), options_(std::move(options)) {
  for (const char* folder : {"outgoing", "incoming", "work"}) create_directories(root_ / folder);
  for (const char* folder : result_folders) create_directories(root_ / folder);
  root_ = fs::canonical(root_);
  if (create_directory(root_ / staging)) give_to_folder_owner(root_ / staging);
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
    std::int64_t number =
        next_number(database, spool_counter, std::ssize(complete)) - std::ssize(complete);
    for (const Arrival& arrival : complete) {
      guarded(arrival.path,
              [&] { taken += enqueue(root_, arrival, direction, ++number) ? 1U : 0U; });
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
  std::erase_if(names, [](const std::string& name) {
    return name.find('%') == std::string::npos || name.find('%') <= number_width;
  });
  const auto end = names.begin() + static_cast<std::ptrdiff_t>(std::min(most, names.size()));
  std::ranges::partial_sort(names, end);
  names.erase(end, names.end());

  std::vector<QueuedFile> files;
  for (const std::string& name : names) {
    const std::size_t mark = name.find('%');
    const fs::path subfolder = name.substr(number_width + 1, mark - number_width - 1);
    files.push_back({folder / name, queue.starts_with("outgoing") ? Direction::out : Direction::in,
                     subfolder / (name.substr(0, number_width + 1) + name.substr(mark + 1)), queue,
                     static_cast<std::int64_t>(
                         edifact::parse_number(name.substr(0, number_width)).value_or(0))});
  }
  return files;
}

fs::path SpoolFolders::place(const char* folder, const QueuedFile& file) const {
  return fs::weakly_canonical((root_ / folder / file.name).parent_path()) / file.name.filename();
}

fs::path SpoolFolders::staging_for(const fs::path& target) const {
  fs::path folder = target.parent_path();
  while (!exists(folder)) folder = folder.parent_path();
  return can_rename_between(root_ / staging, folder) ? root_ / staging : folder / far_staging;
}

void SpoolFolders::explain(const QueuedFile& file, const std::string& reason) const {
  const fs::path target = place("rejected", file);
  create_directories(target.parent_path());
  write_file(target.string() + ".txt",
             fmt::format("from {}: {}\n", source_folder(file.direction), reason), Replace::yes);
}

void SpoolFolders::set_aside(const QueuedFile& file) const {
  const fs::path target = place("rejected", file);
  if (can_rename_between(file.path.parent_path(), target.parent_path())) {
    fs::rename(file.path, target);
    return;
  }
  InputFile input(file.path);
  OutputFile copy(target, Replace::yes);
  pump(input, copy);
  copy.commit();
  fs::remove(file.path);
}

std::map<std::string, std::chrono::seconds> SpoolFolders::waiting_times() const {
  std::map<std::string, std::chrono::seconds> times;
  for (const std::string& queue : queues()) {
    for (const QueuedFile& first : files_in(queue, 1)) {
      // The move into the queue has set the inode's change time.
      if (struct stat status{}; stat(first.path.c_str(), &status) == 0)
        times[queue] = system_time().time_since_epoch() - std::chrono::seconds(status.st_ctime);
    }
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

bool SpoolFolders::has_backlog() const {
  // Look at the folders in the order in which files pass through them, so that a file that moves
  // meanwhile is not missed.
  return has_arrivals() || std::ranges::any_of(entries_of(root_ / "work"), is_queue_with_files);
}

void SpoolFolders::sweep(Database& database) const {
  sweep_staged(database, root_ / staging);
  std::error_code gone;
  for (const char* folder : result_folders) {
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

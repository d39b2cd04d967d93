#include "ediseal/engine/store/witness.h"

#include <fcntl.h>
#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <fstream>
#include <sstream>

#include "ediseal/edifact/filter.h"
#include "ediseal/engine/store/counters.h"
#include "ediseal/engine/store/journal.h"
#include "ediseal/token/bytes.h"

namespace ediseal {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view witness_heading = "ediseal-witness 1\n";
/// A backup that is older than this is recovered without the witness's help.
constexpr std::chrono::days witness_memory{125};

std::string from_hex(const std::string& text) {
  const auto bytes = decode(edifact::Filter::hex, text);
  return bytes ? std::string(as_text(*bytes)) : "";
}

/// A line that a crash has cut short tells nothing, and is passed over.
void read_line(const std::string& line, const Witness::Reader& reader) {
  std::istringstream words(line);
  std::string kind;
  std::int64_t seconds = 0;
  words >> kind >> seconds;
  const Time time{std::chrono::seconds(seconds)};
  std::string text;
  if (kind == "ediseal-witness" && seconds > 1)
    throw Fault(Fault::Kind::storage, "this program knows only version 1 of the witness's log",
                "use the newer ediseal that wrote it");
  if (kind == "order" && reader.order && words >> text) reader.order(time, from_hex(text));
  if (std::int64_t value = 0; kind == "counter" && reader.counter && words >> value >> text)
    reader.counter(from_hex(text), value);
  if (Witness::Commit commit{.time = time, .signs_journal = kind == "signed"};
      (kind == "commit" || commit.signs_journal) && reader.commit &&
      words >> commit.generation >> commit.first >> commit.last >> commit.hash &&
      commit.hash.size() == 64)
    reader.commit(commit);
}

std::optional<Witness::Commit> latest_in(const fs::path& path) {
  const Descriptor file = Descriptor::open(path, O_RDONLY);
  std::optional<Witness::Commit> latest;
  const Witness::Reader reader{.commit = [&](const Witness::Commit& commit) {
    if (!latest ||
        std::pair(commit.generation, commit.last) > std::pair(latest->generation, latest->last))
      latest = commit;
  }};
  constexpr std::uint64_t step = 2048;
  constexpr std::uint64_t overlap = 256;  // A commit's line is shorter.
  const std::uint64_t size = fs::file_size(path);
  for (std::uint64_t end = size; end != 0 && !latest; end -= std::min(end, step)) {
    const std::uint64_t begin = end - std::min(end, step);
    std::string text(std::min(end + overlap, size) - begin, '\0');
    file.read_at(begin, text);
    for (std::size_t at = 0; (at = text.find("\ncommit ", at)) != std::string::npos; ++at)
      read_line(text.substr(at + 1, text.find('\n', at + 1) - at - 1), reader);
  }
  return latest;
}

}  // namespace

std::string host_name() {
  std::array<char, 256> name{};
  gethostname(name.data(), name.size() - 1);
  return name.data();
}

std::string Witness::order_line(Time now, const std::string& identity) {
  return fmt::format("order {} {}\n", now.time_since_epoch().count(), to_hex(as_bytes(identity)));
}

std::string Witness::counter_line(Time now, const std::string& name, std::int64_t value) {
  return fmt::format("counter {} {} {}\n", now.time_since_epoch().count(), value,
                     to_hex(as_bytes(name)));
}

Descriptor Witness::open_current(Time now) const {
  const fs::path path = folder_ / fmt::format(".{}-{}", format_time(now).substr(0, 7), host_name());
  if (exists(path)) return Descriptor::open(path, O_WRONLY | O_APPEND);

  if (create_directories(folder_)) give_to_folder_owner(folder_);
  std::error_code ignored;
  for (const fs::path& old : files()) {
    if (last_write_time(old, ignored) < fs::file_time_type::clock::now() - witness_memory &&
        files().size() > 1)
      fs::remove(old, ignored);
  }
  // The nodes of a gateway may run as different users of one group.
  Descriptor file = Descriptor::open(path, O_WRONLY | O_APPEND | O_CREAT, 0660);
  give_to_folder_owner(path);
  file.write(witness_heading);
  sync_folder(folder_);
  return file;
}

void Witness::announce(const TempBuffer& lines, Time now) const {
  if (lines.size() == 0) return;
  // Other processes append too, so each write holds whole lines.
  struct WholeLines final : edifact::Sink {
    void write(std::string_view bytes) override {
      pending += bytes;
      const std::size_t end = pending.rfind('\n');
      file.write(std::string_view(pending).substr(0, end + 1));
      pending.erase(0, end);
    }
    Descriptor file;
    std::string pending = "\n";
  } sink;
  sink.file = open_current(now);
  lines.copy_to(sink);
}

void Witness::confirm(const Commit& commit) const {
  const Descriptor file = open_current(commit.time);
  file.write(fmt::format("\n{} {} {} {} {} {}\n", commit.signs_journal ? "signed" : "commit",
                         commit.time.time_since_epoch().count(), commit.generation, commit.first,
                         commit.last, commit.hash));
  file.sync();
}

void Witness::confirm_head(Database& database, Time now) const {
  const auto head = database.first("SELECT id, hash FROM journal ORDER BY id DESC LIMIT 1");
  const std::int64_t generation = last_number(database, generation_counter);
  const auto is_as_late = [&](const Commit& noted) {
    return std::pair(noted.generation, noted.last) >= std::pair(generation, head->number(0));
  };
  const auto is_lost = [&](const Commit& noted) { return !is_accounted_for(noted, database); };
  const std::vector<Commit> noted = latest();
  // A later line would hide the loss from check().
  if (!head || std::ranges::any_of(noted, is_as_late) || std::ranges::any_of(noted, is_lost))
    return;
  confirm({now, generation, head->number(0) + 1, head->number(0), head->text(1)});
}

bool Witness::is_accounted_for(const Commit& commit, Database& database) {
  const std::int64_t generation = last_number(database, generation_counter);
  if (commit.generation != generation) return commit.generation < generation;
  return Journal(database).has({commit.last, commit.hash});
}

void Witness::check(Database& database) const {
  if (const auto fault = objection(database)) throw Fault(*fault);
}

std::optional<Fault> Witness::objection(Database& database) const {
  const char* const hint =
      "run `ediseal store recover`; until then, work could deliver a payment twice";
  if (!read_note(database, restored_note).empty())
    return Fault(Fault::Kind::storage,
                 "the store has been restored from a backup, and has not been recovered", hint);
  for (const Commit& commit : latest()) {
    if (is_accounted_for(commit, database)) continue;
    return Fault(
        Fault::Kind::storage,
        fmt::format("the store is older than {}, which has seen journal entry {} at {}: it "
                    "was restored, or has lost commits",
                    folder_.filename() == "witness" ? "its home" : "its spool", commit.last,
                    format_time(commit.time)),
        hint);
  }
  return std::nullopt;
}

bool Witness::is_readable() const {
  const auto may_read = [](const fs::path& path) { return access(path.c_str(), R_OK) == 0; };
  return may_read(folder_) && std::ranges::all_of(files(), may_read);
}

void Witness::read(const Reader& reader) const {
  for (const fs::path& path : files()) {
    std::ifstream in(path);
    if (!in) throw Fault::from_errno(Fault::Kind::storage, "cannot read " + path.string());
    for (std::string line; std::getline(in, line);) read_line(line, reader);
  }
}

void Witness::erase() const { fs::remove_all(folder_); }

std::vector<fs::path> Witness::files() const {
  std::vector<fs::path> found;
  if (!exists(folder_)) return found;
  for (const fs::directory_entry& entry : fs::directory_iterator(folder_))
    found.push_back(entry.path());
  std::ranges::sort(found);
  return found;
}

std::vector<Witness::Commit> Witness::latest() const {
  std::vector<Commit> commits;
  for (const fs::path& path : files()) {
    if (auto commit = latest_in(path)) commits.push_back(std::move(*commit));
  }
  return commits;
}

}  // namespace ediseal

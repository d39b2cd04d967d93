#include "ediseal/engine/store/backup.h"

#include <fcntl.h>
#include <fmt/format.h>

#include "ediseal/engine/store/counters.h"
#include "ediseal/engine/store/journal.h"
#include "ediseal/engine/store/move.h"
#include "ediseal/engine/store/witness.h"
#include "ediseal/token/host/random.h"

namespace ediseal {
namespace {

namespace fs = std::filesystem;

constexpr const char* party_note = "backup of";

fs::path scratch_store_in(const fs::path& folder) {
  return folder / (".ediseal-store-" + to_hex(token::random_bytes(8)));
}

void remove_scratch_store(const fs::path& path) noexcept {
  std::error_code ignored;
  for (const char* ending : {"", "-wal", "-shm", "-turn"})
    fs::remove(path.string() + ending, ignored);
}

/// PostgreSQL shows every table as of the transaction's start, and takes no lock for it.
void copy_snapshot(Database& postgresql, const fs::path& path) {
  const std::unique_ptr<Database> copy = open_sqlite(path);
  Transaction writing(*copy);
  postgresql.run("BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY");
  try {
    for (const std::string& table : tables_of(*copy)) {
      copy->run("DELETE FROM " + table);
      const std::vector<bool> blobs = blob_columns(*copy, table);
      postgresql.run(fmt::format("DECLARE {0}_rows CURSOR FOR SELECT * FROM {0}", table));
      for (std::vector<Row> page;
           !(page = postgresql.run(
                 fmt::format("FETCH {} FROM {}_rows", table == "evidence" ? 16 : 200, table)))
                .empty();) {
        for (const Row& row : page) insert_row(*copy, table, row.cells(), blobs);
      }
    }
  } catch (...) {
    postgresql.run("ROLLBACK");
    throw;
  }
  postgresql.run("COMMIT");
  writing.commit();
}

}  // namespace

std::int64_t back_up_store(Database& store, const fs::path& file, Replace replace,
                           const std::string& party) {
  if (is_stream(file))
    throw Fault(Fault::Kind::usage, "a backup cannot be written to a stream", "name a file");
  check_free(file, replace);
  const fs::path scratch = scratch_store_in(absolute(file).parent_path());
  try {
    static_cast<void>(Descriptor::open(scratch, O_WRONLY | O_CREAT | O_EXCL));  // For its mode.
    if (store.is_shared()) {
      copy_snapshot(store, scratch);
    } else {
      store.run("VACUUM INTO $1", {scratch.string()});
    }
    std::unique_ptr<Database> copy = open_sqlite(scratch);
    write_note(*copy, party_note, party);
    const std::int64_t entries = last_number(*copy, "journal");
    copy.reset();  // Closing it leaves all in the one file.
    Descriptor::open(scratch, O_RDONLY).sync();
    if (!rename_file(scratch, file, replace)) check_free(file, replace);
    sync_folder(file.parent_path());
    remove_scratch_store(scratch);
    return entries;
  } catch (...) {
    remove_scratch_store(scratch);
    throw;
  }
}

OpenBackup::OpenBackup(const fs::path& file, const fs::path& folder)
    : copy_(scratch_store_in(folder)) {
  try {
    InputFile input(file);
    OutputFile copy(copy_, Replace::no, 0600);
    pump(input, copy);
    copy.commit();

    ChainCheck check{.failure = "it holds no journal"};
    try {
      database_ = open_sqlite(copy_);
      if (last_number(*database_, "journal") != 0) check = Journal(*database_).check();
      if (const std::string damage = database_->run("PRAGMA quick_check(1)").at(0).text(0);
          damage != "ok")
        check.failure = damage;
    } catch (const Fault& fault) {
      if (!fault.hint().empty()) throw;
      check.failure = "it is no store of ediseal, or is damaged";
    }
    if (!check.failure.empty())
      throw Fault(Fault::Kind::input, file.string() + " cannot be restored: " + check.failure);
    entries_ = check.entries;
    time_ = Journal(*database_).find(entries_).value().time;
  } catch (...) {
    remove_copy();
    throw;
  }
}

OpenBackup::~OpenBackup() { remove_copy(); }

void OpenBackup::remove_copy() noexcept {
  database_.reset();
  remove_scratch_store(copy_);
}

std::string OpenBackup::party() const { return read_note(*database_, party_note); }

std::int64_t OpenBackup::entries_lost_from(Database& store) const {
  const std::int64_t last = last_number(store, "journal");
  const std::int64_t shared = std::min(last, entries_);
  // The longer journal may have archived the entry with which the shorter one ends.
  const Journal shorter(last < entries_ ? store : *database_);
  const Journal longer(last < entries_ ? *database_ : store);
  return longer.has({shared, shorter.find(shared).value_or(Entry{}).hash}) ? last - shared : last;
}

void OpenBackup::restore_into(Database& store) const {
  Transaction restoring(store);
  copy_tables(*database_, store);
  write_note(store, Witness::restored_note, format_time(time_));
  restoring.commit();
}

}  // namespace ediseal

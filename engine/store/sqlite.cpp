#include <fcntl.h>
#include <sqlite3.h>

#include <linux/magic.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <sys/vfs.h>
#include <algorithm>
#include <map>
#include <mutex>

#include "ediseal/engine/base/error.h"
#include "ediseal/engine/store/descriptor.h"
#include "ediseal/engine/store/schema.h"

namespace ediseal {
namespace {

/// How long a single statement waits for a writer that does not take turns with ours.
constexpr int busy_timeout_ms = 5000;

class FileClaim final : public Claim {
 public:
  explicit FileClaim(Descriptor file) : file_(std::move(file)) {
    futimens(file_.number(), nullptr);
  }
  void renew() noexcept override { futimens(file_.number(), nullptr); }

 private:
  Descriptor file_;
};

bool has_lapsed(const Descriptor& claim) {
  struct stat status {};
  return fstat(claim.number(), &status) == 0 &&
         std::abs(std::time(nullptr) - status.st_mtim.tv_sec) > Claim::lifetime.count();
}

class Sqlite final : public Database {
 public:
  /// Without a path, `nameless` says where it is: ":memory:", or "" for a temporary file.
  explicit Sqlite(const std::filesystem::path& path, const char* nameless = ":memory:")
      : name_(path.string()) {
    // Create the file as private first. SQLite gives its other files the same mode.
    if (!path.empty() && !exists(path)) static_cast<void>(open_private(path, O_RDONLY));
    sqlite3* opened = nullptr;
    const int result = sqlite3_open_v2(path.empty() ? nameless : path.c_str(), &opened,
                                       SQLITE_OPEN_READWRITE | SQLITE_OPEN_NOMUTEX, nullptr);
    connection_.reset(opened);
    check(result);
    sqlite3_busy_timeout(opened, busy_timeout_ms);
    if (!path.empty() && file_size(path) == 0) run("PRAGMA auto_vacuum = INCREMENTAL", {});
    check(sqlite3_exec(opened, "PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL", nullptr,
                       nullptr, nullptr));
  }

  std::vector<Row> run(std::string_view sql, const std::vector<SqlValue>& parameters) override {
    const std::scoped_lock lock(mutex_);
    const std::unique_ptr<sqlite3_stmt, decltype(&sqlite3_reset)> statement(prepared(sql),
                                                                            sqlite3_reset);
    for (std::size_t index = 0; index < parameters.size(); ++index) {
      bind(statement.get(), static_cast<int>(index + 1), parameters[index]);
    }
    std::vector<Row> rows;
    int result = SQLITE_OK;
    while ((result = sqlite3_step(statement.get())) == SQLITE_ROW) {
      rows.push_back(read_row(statement.get()));
    }
    if (result != SQLITE_DONE) check(result);
    return rows;
  }

  std::unique_ptr<Claim> try_claim(const std::string& name) override {
    const std::filesystem::path folder = name_ + "-claims";
    if (create_directories(folder)) give_to_folder_owner(folder);
    // A lock cannot be taken from a frozen holder, so its successor locks the next file.
    for (int tier = 0;; ++tier) {
      Descriptor file =
          open_private(folder / (tier == 0 ? name : name + "+" + std::to_string(tier)), O_RDWR);
      if (lock_file(file, {})) return std::make_unique<FileClaim>(std::move(file));
      if (!has_lapsed(file)) return nullptr;
    }
  }

  void check_dependable() override {
    struct statfs system {};
    if (name_.empty() || statfs(name_.c_str(), &system) != 0) return;
    const auto type = static_cast<unsigned long>(system.f_type);
    if (type == NFS_SUPER_MAGIC || type == CIFS_SUPER_MAGIC || type == SMB2_SUPER_MAGIC)
      throw Fault(
          Fault::Kind::storage,
          name_ + " lies on a network file system, where SQLite can lose what it has written",
          "keep the home on a local disk, or the store in PostgreSQL");
  }

  void shrink() override {
    constexpr std::int64_t incremental = 2;
    if (run("PRAGMA auto_vacuum", {}).at(0).number(0) != incremental) {
      // A store from before this setting has to be written anew, once, while other writers wait.
      const Descriptor turn = open_private(name_ + "-turn", O_RDWR);
      if (!lock_file(turn, StoreBusy::after)) throw StoreBusy();
      run("PRAGMA auto_vacuum = INCREMENTAL", {});
      run("VACUUM", {});
    }
    while (run("PRAGMA freelist_count", {}).at(0).number(0) != 0)
      transaction([this] { run("PRAGMA incremental_vacuum(2000)", {}); });
    run("PRAGMA wal_checkpoint(TRUNCATE)", {});
  }

  [[nodiscard]] bool is_shared() const override { return false; }

 private:
  using Statement = std::unique_ptr<sqlite3_stmt, decltype(&sqlite3_finalize)>;

  // SQLite waits for a lock by polling, so writers first queue on a lock file of ours.
  void begin() override { begin_with("PRAGMA synchronous = FULL"); }
  void begin_lazily() override { begin_with("PRAGMA synchronous = NORMAL"); }

  void begin_with(const char* durability) {
    Descriptor turn = name_.empty() ? Descriptor() : open_private(name_ + "-turn", O_RDWR);
    if (turn && !lock_file(turn, StoreBusy::after)) throw StoreBusy();
    set_durability(durability);
    run("BEGIN IMMEDIATE", {});
    turn_ = std::move(turn);
  }

  void set_durability(std::string_view pragma) {
    const std::scoped_lock lock(mutex_);
    if (std::exchange(durability_, pragma) != pragma)
      check(sqlite3_exec(connection_.get(), pragma.data(), nullptr, nullptr, nullptr));
  }

  void commit() override {
    run("COMMIT", {});
    turn_ = {};
    set_durability("PRAGMA synchronous = FULL");  // For statements outside any transaction.
  }

  void roll_back() noexcept override {
    const std::scoped_lock lock(mutex_);
    sqlite3_exec(connection_.get(), "ROLLBACK", nullptr, nullptr, nullptr);
    turn_ = {};
  }

  sqlite3_stmt* prepared(std::string_view sql) {
    auto found = statements_.find(sql);
    if (found == statements_.end()) {
      // SQLite numbers $N in order of appearance, but ?N by N.
      std::string numbered(sql);
      std::ranges::replace(numbered, '$', '?');
      sqlite3_stmt* statement = nullptr;
      check(sqlite3_prepare_v2(connection_.get(), numbered.c_str(), -1, &statement, nullptr));
      found = statements_.emplace(sql, Statement(statement, sqlite3_finalize)).first;
    }
    return found->second.get();
  }

  void bind(sqlite3_stmt* statement, int index, const SqlValue& value) const {
    const auto never_null = [](std::string_view bytes) {
      return bytes.empty() ? "" : bytes.data();
    };
    if (const auto* text = std::get_if<std::string_view>(&value)) {
      check(sqlite3_bind_text64(statement, index, never_null(*text), text->size(), SQLITE_STATIC,
                                SQLITE_UTF8));
    } else if (const auto* blob = std::get_if<Blob>(&value)) {
      check(sqlite3_bind_blob64(statement, index, never_null(blob->bytes), blob->bytes.size(),
                                SQLITE_STATIC));
    } else {
      check(sqlite3_bind_int64(statement, index, std::get<std::int64_t>(value)));
    }
  }

  static Row read_row(sqlite3_stmt* statement) {
    std::vector<Row::Cell> cells;
    for (int column = 0; column < sqlite3_column_count(statement); ++column) {
      if (sqlite3_column_type(statement, column) == SQLITE_INTEGER) {
        cells.emplace_back(std::int64_t{sqlite3_column_int64(statement, column)});
      } else {
        const auto* bytes = static_cast<const char*>(sqlite3_column_blob(statement, column));
        cells.emplace_back(std::string(bytes, bytes + sqlite3_column_bytes(statement, column)));
      }
    }
    return Row(std::move(cells));
  }

  void check(int result) const {
    if (result == SQLITE_OK) return;
    if (result == SQLITE_BUSY) throw StoreBusy();
    if (result == SQLITE_CONSTRAINT &&
        sqlite3_extended_errcode(connection_.get()) == SQLITE_CONSTRAINT_PRIMARYKEY)
      throw KeyTaken(name_ + ": " + sqlite3_errmsg(connection_.get()));
    const bool space = result == SQLITE_FULL || result == SQLITE_IOERR;
    throw Fault(Fault::Kind::storage, name_ + ": " + sqlite3_errmsg(connection_.get()),
                space ? "check the disk and its free space, then run the command again" : "");
  }

  std::string name_;
  std::string_view durability_ = "PRAGMA synchronous = FULL";
  Descriptor turn_;
  std::mutex mutex_;
  std::unique_ptr<sqlite3, decltype(&sqlite3_close)> connection_{nullptr, sqlite3_close};
  std::map<std::string, Statement, std::less<>> statements_;
};

}  // namespace

std::unique_ptr<Database> open_scratch_database() {
  auto database = std::make_unique<Sqlite>(std::filesystem::path(), "");
  database->run("PRAGMA journal_mode = OFF", {});
  database->run("BEGIN", {});  // It is never committed, since nothing of it is to last.
  return database;
}

std::unique_ptr<Database> open_sqlite(const std::filesystem::path& path) {
  auto database = std::make_unique<Sqlite>(path);
  migrate(*database, "SELECT 1 FROM sqlite_master WHERE type = 'table' AND name = $1");
  return database;
}

}  // namespace ediseal

#include <fcntl.h>
#include <sqlite3.h>

#include <sys/file.h>
#include <algorithm>
#include <map>
#include <mutex>

#include "ediseal/engine/base/error.h"
#include "ediseal/engine/store/descriptor.h"
#include "ediseal/engine/store/schema.h"

namespace ediseal {
namespace {

/// The timeout is long because a writer holds the store for a whole file, which may be large.
constexpr int busy_timeout_ms = 30 * 60 * 1000;

class Sqlite final : public Database {
 public:
  explicit Sqlite(const std::filesystem::path& path) : name_(path.string()) {
    // Create the file as private first. SQLite gives its other files the same mode.
    if (!path.empty() && !exists(path))
      static_cast<void>(Descriptor::open(path, O_RDONLY | O_CREAT, 0600));
    sqlite3* opened = nullptr;
    const int result = sqlite3_open_v2(path.empty() ? ":memory:" : path.c_str(), &opened,
                                       SQLITE_OPEN_READWRITE | SQLITE_OPEN_NOMUTEX, nullptr);
    connection_.reset(opened);
    check(result);
    sqlite3_busy_timeout(opened, busy_timeout_ms);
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
    struct FileClaim final : Claim {
      Descriptor file;
    };
    auto claim = std::make_unique<FileClaim>();
    const std::filesystem::path folder = name_ + "-claims";
    create_directories(folder);
    claim->file = Descriptor::open(folder / name, O_RDONLY | O_CREAT);
    return flock(claim->file.number(), LOCK_EX | LOCK_NB) == 0 ? std::move(claim) : nullptr;
  }

  [[nodiscard]] bool is_shared() const override { return false; }

 private:
  using Statement = std::unique_ptr<sqlite3_stmt, decltype(&sqlite3_finalize)>;

  // SQLite waits for a lock by polling, so writers first queue on a lock file of ours.
  void begin() override {
    Descriptor turn = name_.empty() ? Descriptor() : lock_file(name_ + "-turn");
    run("BEGIN IMMEDIATE", {});
    turn_ = std::move(turn);
  }

  void commit() override {
    run("COMMIT", {});
    turn_ = {};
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
    const bool space = result == SQLITE_FULL || result == SQLITE_IOERR;
    throw Fault(Fault::Kind::storage, name_ + ": " + sqlite3_errmsg(connection_.get()),
                space ? "check the disk and its free space, then run the command again" : "");
  }

  std::string name_;
  Descriptor turn_;
  std::mutex mutex_;
  std::unique_ptr<sqlite3, decltype(&sqlite3_close)> connection_{nullptr, sqlite3_close};
  std::map<std::string, Statement, std::less<>> statements_;
};

}  // namespace

std::unique_ptr<Database> open_sqlite(const std::filesystem::path& path) {
  auto database = std::make_unique<Sqlite>(path);
  migrate(*database, "SELECT 1 FROM sqlite_master WHERE type = 'table' AND name = $1");
  return database;
}

}  // namespace ediseal

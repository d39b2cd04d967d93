#pragma once

#include <chrono>
#include <cstdint>
#include <filesystem>
#include <functional>
#include <initializer_list>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "ediseal/engine/base/error.h"

namespace ediseal {

/// Bytes of any kind, where a plain string would be taken for UTF-8 text.
struct Blob {
  std::string_view bytes;
};

using SqlValue = std::variant<std::int64_t, std::string_view, Blob>;

/// One row of a result. No column of the schema is ever null.
class Row {
 public:
  using Cell = std::variant<std::int64_t, std::string>;
  explicit Row(std::vector<Cell> cells) : cells_(std::move(cells)) {}

  [[nodiscard]] std::int64_t number(std::size_t column) const {
    return std::get<std::int64_t>(cells_.at(column));
  }
  /// A text or a blob.
  [[nodiscard]] const std::string& text(std::size_t column) const {
    return std::get<std::string>(cells_.at(column));
  }
  [[nodiscard]] const std::vector<Cell>& cells() const { return cells_; }

 private:
  std::vector<Cell> cells_;
};

/// A named lock among all users of a database. It is held while this object and its database's
/// connection live.
class Claim {
 public:
  /// A claim that has not been renewed for so long no longer keeps others out: its holder may be
  /// frozen. So a claim only spares work, and nothing that must be right may rest on it.
  static constexpr std::chrono::seconds lifetime{12};

  virtual ~Claim() = default;
  /// Shows that the holder is still at work. Any thread may call it.
  virtual void renew() noexcept {}
};

/// A row could not be added, because its key is there already.
class KeyTaken : public Fault {
 public:
  explicit KeyTaken(const std::string& cause) : Fault(Kind::storage, cause) {}
};

/// Another writer has held the store for as long as one try waits.
class StoreBusy : public Fault {
 public:
  static constexpr std::chrono::seconds after{5};

  StoreBusy()
      : Fault(Kind::storage, "another process holds the store, and does not let go",
              "look for one that is stopped or hangs, then run the command again") {}
};

/// Whether a transaction must be on the disk when it returns, or only when a later one is.
enum class Durable { now, later };

/// An SQL database. Statements take their parameters as $1, $2 and so on. Failures are thrown as
/// Fault. Threads may share it, and then share its transaction.
class Database {
 public:
  virtual ~Database() = default;

  /// Runs one statement, and returns its rows.
  virtual std::vector<Row> run(std::string_view sql, const std::vector<SqlValue>& parameters) = 0;
  std::vector<Row> run(std::string_view sql) { return run(sql, {}); }
  /// Within a transaction, runs a statement whose rows are not needed. It need not wait for the
  /// answer, so a failure may show only in a later call.
  virtual void send(std::string_view sql, const std::vector<SqlValue>& parameters) {
    run(sql, parameters);
  }

  /// The first row, if there is one.
  std::optional<Row> first(std::string_view sql, const std::vector<SqlValue>& parameters = {}) {
    std::vector<Row> rows = run(sql, parameters);
    return rows.empty() ? std::nullopt : std::optional(std::move(rows.front()));
  }

  /// Runs `work` in a transaction that excludes every other writer and is durable on return. An
  /// exception undoes it. Within another transaction, it is simply part of that one.
  void transaction(const std::function<void()>& work);

  /// Takes the lock `name`, which must be usable as a file name. Returns null if another connection
  /// holds it.
  [[nodiscard]] virtual std::unique_ptr<Claim> try_claim(const std::string& name) = 0;
  /// Whether other machines may be using it.
  [[nodiscard]] virtual bool is_shared() const = 0;

  /// Throws Fault if the database, as it is set up, could lose or refuse what it has been given.
  virtual void check_dependable() {}

  /// Gives the space of deleted rows back to the file system, where that takes a step of its own.
  virtual void shrink() {}

  /// Is told how long a transaction has waited to begin, every few seconds, and says whether to
  /// wait on. Without it, the wait ends after a minute.
  std::function<bool(std::chrono::seconds waited)> on_wait;

  /// How many transactions this connection has committed.
  [[nodiscard]] std::uint64_t commits() const { return commits_; }

 protected:
  /// May throw StoreBusy.
  virtual void begin() = 0;
  /// As begin(), for a transaction that need not be durable at once.
  virtual void begin_lazily() { begin(); }
  virtual void commit() = 0;
  virtual void roll_back() noexcept = 0;

 private:
  friend class Transaction;

  bool in_transaction_ = false;
  std::uint64_t commits_ = 0;
};

/// A transaction as an object, for work that decides by itself when to begin. It is rolled back
/// unless commit() is called.
class Transaction {
 public:
  explicit Transaction(Database& database, Durable durable = Durable::now);
  Transaction(const Transaction&) = delete;
  Transaction& operator=(const Transaction&) = delete;
  ~Transaction();

  void commit();

 private:
  Database* own_;  ///< Null within another transaction, and after commit().
};

/// Opens or creates a store, and brings its schema up to date. With no path, it is in memory.
[[nodiscard]] std::unique_ptr<Database> open_sqlite(const std::filesystem::path& path);

[[nodiscard]] inline bool is_postgresql_url(std::string_view url) {
  return url.starts_with("postgresql://") || url.starts_with("postgres://");
}

/// Opens the store at a libpq URL. A lost connection is not restored, because its claims are lost
/// with it; the caller must open another.
[[nodiscard]] std::unique_ptr<Database> open_postgresql(const std::string& url);

/// The same, but a database without a store is a fault, and does not get an empty one.
[[nodiscard]] std::unique_ptr<Database> open_existing_postgresql(const std::string& url);

/// A database without a schema or a name, which moves from memory to TMPDIR as it grows.
[[nodiscard]] std::unique_ptr<Database> open_scratch_database();

}  // namespace ediseal

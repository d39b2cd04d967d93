#pragma once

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
  virtual ~Claim() = default;
};

/// An SQL database. Statements take their parameters as $1, $2 and so on. Failures are thrown as
/// Fault. Threads may share it, and then share its transaction.
class Database {
 public:
  virtual ~Database() = default;

  /// Runs one statement, and returns its rows.
  virtual std::vector<Row> run(std::string_view sql, const std::vector<SqlValue>& parameters) = 0;
  std::vector<Row> run(std::string_view sql) { return run(sql, {}); }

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

 protected:
  virtual void begin() = 0;
  virtual void commit() = 0;
  virtual void roll_back() noexcept = 0;

 private:
  friend class Transaction;

  bool in_transaction_ = false;
};

/// A transaction as an object, for work that decides by itself when to begin. It is rolled back
/// unless commit() is called.
class Transaction {
 public:
  explicit Transaction(Database& database);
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

}  // namespace ediseal

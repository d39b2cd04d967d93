#include "ediseal/engine/store/move.h"

#include <span>

#include "ediseal/engine/base/error.h"
#include "ediseal/engine/store/journal.h"

namespace ediseal {
namespace {

void copy_table(Database& sqlite, Database& target, const std::string& table) {
  const std::vector<bool> blobs = blob_columns(sqlite, table);
  std::int64_t last = 0;
  for (std::vector<Row> page;
       !(page = sqlite.run(
             "SELECT rowid, * FROM " + table + " WHERE rowid > $1 ORDER BY rowid LIMIT 32", {last}))
            .empty();) {
    for (const Row& row : page) insert_row(target, table, std::span(row.cells()).subspan(1), blobs);
    last = page.back().number(0);
  }
}

/// Whether the target is empty, or has no more than an earlier try has copied.
bool can_take(Database& target, Database& sqlite) {
  const auto head = target.first("SELECT id, hash FROM journal ORDER BY id DESC LIMIT 1");
  return !head || Journal(sqlite).has({head->number(0), head->text(1)});
}

}  // namespace

std::vector<std::string> tables_of(Database& sqlite) {
  std::vector<std::string> tables;
  for (const Row& row : sqlite.run(
           "SELECT name FROM sqlite_master WHERE type = 'table' AND name <> 'schema_version'"))
    tables.push_back(row.text(0));
  return tables;
}

std::vector<bool> blob_columns(Database& sqlite, const std::string& table) {
  std::vector<bool> blobs;
  for (const Row& row : sqlite.run("SELECT type FROM pragma_table_info($1) ORDER BY cid", {table}))
    blobs.push_back(row.text(0) == "BYTEA");
  return blobs;
}

void insert_row(Database& target, const std::string& table, std::span<const Row::Cell> cells,
                const std::vector<bool>& blobs) {
  std::vector<SqlValue> values;
  std::string places;
  for (const Row::Cell& cell : cells) {
    if (const auto* text = std::get_if<std::string>(&cell)) {
      values.push_back(blobs.at(values.size()) ? SqlValue(Blob{*text}) : SqlValue(*text));
    } else {
      values.emplace_back(std::get<std::int64_t>(cell));
    }
    places += (places.empty() ? "$" : ", $") + std::to_string(values.size());
  }
  target.send(
      std::string("INSERT INTO ").append(table).append(" VALUES (").append(places).append(")"),
      values);
}

void copy_tables(Database& sqlite, Database& target) {
  for (const std::string& table : tables_of(sqlite)) {
    target.run("DELETE FROM " + table);
    copy_table(sqlite, target, table);
  }
}

std::int64_t move_store(Database& sqlite, Database& target,
                        const std::function<void()>& switch_over) {
  target.check_dependable();
  Transaction no_writers(sqlite);
  Transaction copying(target);
  if (!can_take(target, sqlite))
    throw Fault(Fault::Kind::usage, "that database already holds another journal",
                "give each party a database of its own");
  copy_tables(sqlite, target);
  const ChainCheck check = Journal(target).check();
  if (!check.failure.empty())
    throw Fault(Fault::Kind::security,
                "the journal is broken, so nothing was moved: " + check.failure);
  copying.commit();
  switch_over();
  // This trigger stops a gateway that is still running from issuing further numbers from the old
  // store.
  sqlite.run(
      "CREATE TRIGGER IF NOT EXISTS moved BEFORE INSERT ON counters BEGIN SELECT RAISE(FAIL, 'the "
      "store has moved to PostgreSQL'); END");
  no_writers.commit();
  return check.entries;
}

}  // namespace ediseal

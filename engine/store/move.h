#pragma once

#include <functional>
#include <span>

#include "ediseal/engine/store/database.h"

namespace ediseal {

/// Copies a SQLite store into an empty one, and checks the journal's chain there. Then it calls
/// `switch_over`, and closes the old store to all writers. Returns the number of journal entries. A
/// move that was cut off can be repeated.
std::int64_t move_store(Database& sqlite, Database& target,
                        const std::function<void()>& switch_over);

/// Replaces the rows of each table in `target` with those in a SQLite store, within the caller's
/// transaction.
void copy_tables(Database& sqlite, Database& target);

/// The tables of a SQLite store that hold data, and for one of them which columns hold bytes.
[[nodiscard]] std::vector<std::string> tables_of(Database& sqlite);
[[nodiscard]] std::vector<bool> blob_columns(Database& sqlite, const std::string& table);
void insert_row(Database& target, const std::string& table, std::span<const Row::Cell> cells,
                const std::vector<bool>& blobs);

}  // namespace ediseal

#pragma once

#include <cstdint>
#include <limits>

#include "ediseal/engine/store/database.h"

/// Keeps the table search_lines, which follows the journal at a distance so that sending and
/// receiving do not wait for it. It is derived from the journal, and is no evidence.
namespace ediseal {

/// The counter of the last entry that is indexed.
inline constexpr const char* search_cursor = "entries indexed";
inline constexpr std::int64_t search_page_size = 1000;

[[nodiscard]] inline std::int64_t search_page_of(std::int64_t entry) {
  return (entry - 1) / search_page_size;
}

struct IndexBudget {
  std::int64_t entries = std::numeric_limits<std::int64_t>::max();
  bool large_messages = true;  ///< If not, it stops before a message of more than a megabyte.
};

/// Indexes the entries that have come since the last call, in short transactions. Several processes
/// may do so at once.
void catch_up(Database& database, IndexBudget budget = {});

/// For a command that has done its own work: indexes a little if much has gathered. It ignores
/// failures, since the next search does the rest.
void index_in_passing(Database& database);

/// Removes the lines of the entries up to `last`.
void forget_search_lines(Database& database, std::int64_t last);

}  // namespace ediseal

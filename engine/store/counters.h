#pragma once

#include <cstdint>
#include <string_view>

#include "ediseal/engine/store/database.h"

namespace ediseal {

/// The next number of a named counter, from 1. Within a transaction it is spent only on commit, so
/// numbers neither repeat nor go missing.
inline std::int64_t next_number(Database& database, std::string_view counter,
                                std::int64_t step = 1) {
  return database
      .run(
          "INSERT INTO counters VALUES ($1, $2) ON CONFLICT (name) DO UPDATE SET last = "
          "counters.last + $2 RETURNING last",
          {counter, step})
      .at(0)
      .number(0);
}

/// The number that was given last; 0 if none was.
inline std::int64_t last_number(Database& database, std::string_view counter) {
  const auto row = database.first("SELECT last FROM counters WHERE name = $1", {counter});
  return row ? row->number(0) : 0;
}

/// Moves a counter forward to `value`, and never back.
inline void raise_number(Database& database, std::string_view counter, std::int64_t value) {
  database.run(
      "INSERT INTO counters VALUES ($1, $2) ON CONFLICT (name) DO UPDATE SET last = $2 WHERE "
      "counters.last < $2",
      {counter, value});
}

/// A named text that the store keeps; empty if there is none.
inline std::string read_note(Database& database, std::string_view name) {
  const auto row = database.first("SELECT value FROM notes WHERE name = $1", {name});
  return row ? row->text(0) : "";
}

inline void write_note(Database& database, std::string_view name, std::string_view value) {
  database.run("INSERT INTO notes VALUES ($1, $2) ON CONFLICT (name) DO UPDATE SET value = $2",
               {name, Blob{value}});
}

}  // namespace ediseal

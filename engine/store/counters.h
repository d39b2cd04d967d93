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

}  // namespace ediseal

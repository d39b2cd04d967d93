#pragma once

#include <cstdint>
#include <string_view>

#include "ediseal/engine/store/database.h"

namespace ediseal {

/// The next number of a named counter, from 1. Within a transaction it is spent only on commit, so
/// numbers neither repeat nor go missing.
inline std::int64_t next_number(Database& database, std::string_view counter) {
  return database
      .run(
          "INSERT INTO counters VALUES ($1, 1) "
          "ON CONFLICT (name) DO UPDATE SET last = counters.last + 1 RETURNING last",
          {counter})
      .at(0)
      .number(0);
}

}  // namespace ediseal

#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "ediseal/engine/store/database.h"
#include "ediseal/engine/store/journal.h"

namespace ediseal {

/// Sequence numbers, from `first` to `last`, that have not come from a party.
struct Gap {
  std::string party;
  std::int64_t first = 0;
  std::int64_t last = 0;

  /// "7", or "7 to 9"
  [[nodiscard]] std::string numbers() const;
};

[[nodiscard]] std::vector<Gap> read_gaps(Database& database);

/// The entry that noted the number which follows a gap. It stands for the gap.
[[nodiscard]] std::optional<Entry> entry_after(Database& database, const Gap& gap);

}  // namespace ediseal

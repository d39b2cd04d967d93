#include "ediseal/engine/exchange/gap.h"

#include <fmt/format.h>

namespace ediseal {

std::string Gap::numbers() const {
  return first == last ? std::to_string(first) : fmt::format("{} to {}", first, last);
}

std::vector<Gap> read_gaps(Database& database) {
  std::vector<Gap> all;
  for (const Row& row : database.run("SELECT party, low, high FROM gaps ORDER BY party, low"))
    all.push_back({row.text(0), row.number(1), row.number(2)});
  return all;
}

std::optional<Entry> entry_after(Database& database, const Gap& gap) {
  const std::vector<Entry> found = Journal(database).select(
      "kind = 'sequence' AND party = $1 AND ltrim(sequence, '0') = $2 LIMIT 1",
      {gap.party, std::to_string(gap.last + 1)});
  return found.empty() ? std::nullopt : std::optional(found.front());
}

}  // namespace ediseal

#pragma once

#include <vector>

#include "ediseal/engine/cli/call.h"
#include "ediseal/engine/store/journal.h"

namespace ediseal::cli {

inline std::vector<Json> entries_json(const std::vector<Entry>& entries) {
  std::vector<Json> items;
  items.reserve(entries.size());
  for (const Entry& entry : entries) {
    items.push_back({{"entry", entry.id},
                     {"time", format_time(entry.time)},
                     {"kind", name(entry.kind)},
                     {"partner", entry.partner},
                     {"party", entry.party},
                     {"interchange", entry.interchange},
                     {"reference", entry.reference},
                     {"type", entry.type},
                     {"sequence", entry.sequence},
                     {"code", static_cast<int>(entry.code)},
                     {"detail", entry.detail},
                     {"subject", entry.subject}});
  }
  return items;
}

}  // namespace ediseal::cli

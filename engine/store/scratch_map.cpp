#include "ediseal/engine/store/scratch_map.h"

#include <algorithm>

namespace ediseal {

std::optional<std::string> ScratchMap::find(const std::string& key) const {
  if (const auto found = recent_.find(key); found != recent_.end()) return found->second;
  const auto row = spilled_ ? spilled_->first("SELECT value FROM map WHERE key = $1", {Blob{key}})
                            : std::nullopt;
  return row ? std::optional(row->text(0)) : std::nullopt;
}

void ScratchMap::put(const std::string& key, std::string value) {
  constexpr std::size_t cost_of_a_node = 128;
  constexpr std::size_t most_bytes = std::size_t{6} << 20;
  bytes_ += key.size() + value.size() + cost_of_a_node;
  recent_[key] = std::move(value);
  if (bytes_ < most_bytes) return;

  if (!spilled_) {
    spilled_ = open_scratch_database();
    spilled_->run("CREATE TABLE map (key BLOB PRIMARY KEY, value BLOB NOT NULL) WITHOUT ROWID");
  }
  std::vector<const decltype(recent_)::value_type*> sorted;  // Then each page is visited once.
  sorted.reserve(recent_.size());
  for (const auto& pair : recent_) sorted.push_back(&pair);
  std::ranges::sort(sorted,
                    [](const auto* one, const auto* other) { return one->first < other->first; });
  for (const auto* pair : sorted)
    spilled_->run("INSERT OR REPLACE INTO map VALUES ($1, $2)",
                  {Blob{pair->first}, Blob{pair->second}});
  recent_.clear();
  bytes_ = 0;
}

}  // namespace ediseal

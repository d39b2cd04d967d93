#pragma once

#include <functional>

#include "ediseal/engine/store/journal.h"

/// What the store keeps of archived entries, so that it can still be checked: a short form of each
/// entry's hash, and of each replay key. An archive's seal has a digest of both.
namespace ediseal {

/// The entries from `first` to `last`.
struct EntryRange {
  std::int64_t first = 0;
  std::int64_t last = 0;
};

class Remnants {
 public:
  /// Reads them from a store that still has the entries.
  Remnants(Database& database, EntryRange range);

  [[nodiscard]] std::string digest() const;
  void store(Database& database) const;

  /// What digest() gave, from the stored rows.
  [[nodiscard]] static std::string stored_digest(Database& database, EntryRange range);
  /// How many replay keys of archived entries the table `seen` has lost.
  [[nodiscard]] static std::int64_t count_lost_keys(Database& database);

 private:
  void for_each_row(const std::function<void(const char* list, std::int64_t first,
                                             const std::string& digests)>& visit) const;

  EntryRange range_;
  TempBuffer hashes_;
  TempBuffer keys_;
};

/// A digest of the rows of the table `orders` for these entries. Those rows never change.
[[nodiscard]] std::string digest_of_orders(Database& database, EntryRange range);

/// Visits each row of the table `seen`.
void for_each_seen(Database& database,
                   const std::function<void(const std::string& key, std::int64_t entry)>& visit);

}  // namespace ediseal

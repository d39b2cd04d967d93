#pragma once

#include "ediseal/engine/store/journal.h"

namespace ediseal {

/// The first entry that has to stay in the journal.
struct ArchiveLimit {
  std::int64_t entry = 0;
  std::string reason;  ///< Why it is still needed; empty if it is merely not old enough.
};

/// Finds the first entry that is still needed, or that is not older than `before`.
[[nodiscard]] ArchiveLimit find_archive_limit(Database& database, Time before);

/// The first entry after `archived` that open business needs, if there is one. It reads little, so
/// it may run within a transaction.
[[nodiscard]] std::optional<ArchiveLimit> first_open_entry(Database& database,
                                                           std::int64_t archived);

/// Visits each row of the table `vouchers`: the key of a structure, and an AUTACK that secures it.
void for_each_voucher(
    Database& database,
    const std::function<void(const std::string& subject, std::int64_t autack)>& visit);

}  // namespace ediseal

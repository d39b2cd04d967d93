#pragma once

#include "ediseal/engine/party/home.h"

namespace ediseal {

/// What a recovery did.
struct Recovery {
  std::int64_t kept_entries = 0;  ///< The last journal entry that the store still has.
  std::int64_t lost_entries = 0;  ///< How many more the witnesses have seen.
  std::int64_t suspects = 0;      ///< The orders that may have been delivered or sent in them.
  std::map<std::string, std::int64_t> counters;  ///< Those that were moved, with their new values.
  /// If the witnesses do not account for all that was lost, each unknown message that was signed
  /// until this time is held.
  std::optional<Time> lost_until;
};

/// Whether the home's store is older than the home or one of these spools, or has been restored.
[[nodiscard]] bool needs_recovery(Home& home, const std::vector<std::filesystem::path>& spools);

/// Why the home may not work: the store is older than the home, or than the spool that a gateway
/// has last worked on, or has been restored. A spool that this user cannot read is left out.
[[nodiscard]] std::optional<Fault> objection_to_store(Home& home);

/// Makes a store that has lost commits safe to work with, from what the witnesses of the home and
/// of the spools have seen. Counters move past what was used. An order that may have been delivered
/// is held when it comes again, and one that may have been sent is not signed without --again. The
/// caller has imported the revocations again.
Recovery recover_store(Home& home, const std::vector<std::filesystem::path>& spools,
                       const std::string& user);

/// The store's note of the spool that a gateway has last worked on.
inline constexpr const char* spool_note = "spool";
/// The store's note of the last journal entry before its latest recovery.
inline constexpr const char* recovered_note = "recovered after";

}  // namespace ediseal

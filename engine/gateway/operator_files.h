#pragma once

#include "ediseal/engine/gateway/spool_folders.h"
#include "ediseal/engine/party/home.h"

/// What an operator's commands do in the spool.
namespace ediseal {

/// A new name in `secured` for messages that first went out in the gateway's file `spooled`, which
/// may be empty.
[[nodiscard]] std::filesystem::path place_for_resending(Home& home, const SpoolFolders& folders,
                                                        const std::filesystem::path& spooled);

/// The open problems whose files lie in `rejected`. An empty `partner` means all.
[[nodiscard]] std::vector<std::int64_t> retriable_entries(Home& home, const SpoolFolders& folders,
                                                          const std::string& partner);

/// Moves the files of these problems from `rejected` back to where they came in, closes their
/// problems, and returns their names. A file that fails again is a new problem.
std::vector<std::string> retry_set_aside(Home& home, const SpoolFolders& folders,
                                         const std::vector<std::int64_t>& entries,
                                         const std::string& user);

}  // namespace ediseal

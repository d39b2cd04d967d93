#pragma once

#include "ediseal/engine/cli/call.h"
#include "ediseal/engine/gateway/spool_folders.h"

namespace ediseal::cli {

[[nodiscard]] Option spool_option();

/// The spool that --spool names, or else the one on which the home's gateway has last worked.
/// Throws Fault if there is none.
[[nodiscard]] SpoolFolders gateway_folders(Call& call);

}  // namespace ediseal::cli

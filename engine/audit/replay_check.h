#pragma once

#include "ediseal/engine/audit/remnants.h"
#include "ediseal/engine/party/home.h"

namespace ediseal {

/// Compares the tables `seen` and `orders`, which keep a message from being delivered or signed
/// twice, with the messages that these entries store. Returns what is wrong; empty if nothing is.
[[nodiscard]] std::string check_replay_records(Home& home, EntryRange range);

}  // namespace ediseal

#pragma once

#include "ediseal/engine/party/home.h"

namespace ediseal {

/// The counters of the last entry that version 1 of the store has, and of the last that is indexed.
inline constexpr const char* indexing_goal = "orders to index";
inline constexpr const char* indexing_progress = "orders indexed";

/// Version 1 of the store knew messages by their signatures alone. This reads the messages that
/// were delivered and sent under it, and notes their orders. It works in short transactions, goes
/// on where it was interrupted, and costs one look-up once it is through.
void index_old_orders(Home& home);

}  // namespace ediseal

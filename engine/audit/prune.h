#pragma once

#include "ediseal/engine/store/database.h"

namespace ediseal {

/// Deletes the entries that are in archives, and what served only them, and then shrinks the store.
/// It works in short transactions, and finishes what an interrupted run has left.
void prune_store(Database& database);

}  // namespace ediseal

#pragma once

#include <functional>

#include "ediseal/engine/store/database.h"

namespace ediseal {

/// Copies a SQLite store into an empty one, and checks the journal's chain there. Then it calls
/// `switch_over`, and closes the old store to all writers. Returns the number of journal entries. A
/// move that was cut off can be repeated.
std::int64_t move_store(Database& sqlite, Database& target,
                        const std::function<void()>& switch_over);

}  // namespace ediseal

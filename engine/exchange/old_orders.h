#pragma once

#include "ediseal/engine/party/home.h"

namespace ediseal {

/// Version 1 of the store knew messages by their signatures alone. This reads the messages that
/// were delivered and sent under it, and notes their orders. It works in short transactions, goes
/// on where it was interrupted, and costs one look-up once it is through.
void index_old_orders(Home& home);

}  // namespace ediseal

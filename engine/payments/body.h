#pragma once

#include "ediseal/engine/payments/shape.h"

namespace ediseal::payments {

/// Tells of the batches and payments in a body that reads as an order, and checks its totals. Each
/// segment ends up in a transfer, a detail or a doubt. Its memory does not grow with the message.
void read_order_body(const Structure& message, const Shape& shape, Listener& listener);

}  // namespace ediseal::payments

#pragma once

#include <functional>

#include "ediseal/engine/payments/orders.h"

namespace ediseal::payments {

using LineSink = std::function<void(const std::string& line)>;

/// Writes what `input` orders as lines of text for a person, with the totals last.
Totals write_screen(edifact::Source& input, const ReadOptions& options, const LineSink& show);

}  // namespace ediseal::payments

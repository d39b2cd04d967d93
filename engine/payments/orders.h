#pragma once

#include <map>

#include "ediseal/engine/payments/model.h"
#include "ediseal/engine/payments/signers.h"

namespace ediseal::payments {

/// The payments of one direction and currency.
struct Total {
  Amount net;
  Amount negative;  ///< The part of `net` that comes from negative amounts.
  std::uint64_t payments = 0;
};

/// What a whole file comes to.
struct Totals {
  std::uint64_t messages = 0;
  std::map<std::pair<Direction, std::string>, Total> by_currency;
  std::uint64_t doubts = 0;
  std::uint64_t broken = 0;  ///< The structures with a signature that does not match.
};

struct ReadOptions {
  SignatureCheck check = leave_unchecked;
  bool fix_counts = false;
  Observer* observer = nullptr;  ///< Hears the warnings about the file's syntax; may be null.
};

/// Tells `listener` what `input` orders. Each message is read by the shape of its body, whatever
/// its type. In an order, each segment is told or marked with a doubt; in any other message, the
/// amounts and accounts are marked as not shown. Memory does not grow with the input.
Totals read_orders(edifact::Source& input, Listener& listener, const ReadOptions& options = {});

}  // namespace ediseal::payments

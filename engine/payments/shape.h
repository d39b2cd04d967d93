#pragma once

#include "ediseal/engine/payments/segments.h"

namespace ediseal::payments {

/// What a first look at a message's body finds. It decides how the body is read. The type in UNH
/// plays no part in that, since it can be changed after signing.
struct Shape {
  Document document;  ///< From the first BGM.
  /// Nothing if the body does not read as an order.
  std::optional<Direction> direction;
  /// The bytes that decided the direction, in words; empty if it is a guess.
  Phrase decided_by;
  bool has_order_code = false;  ///< BGM's document code is that of a payment order.
  Purpose purpose = Purpose::original;
  std::uint64_t amounts = 0;
  std::uint64_t accounts = 0;
  bool vouches = false;         ///< It has an AUTACK's references to other messages.
  bool has_ciphertext = false;  ///< It has the data segments of a CIPHER message.
  bool beyond_ascii = false;    ///< How some of its bytes look depends on the character set.
};

[[nodiscard]] Shape find_shape(const Structure& message);

/// Tells how the body is read and why, or what is left unshown if it is not an order.
void explain_shape(const Structure& message, const Shape& shape, Listener& listener);

}  // namespace ediseal::payments

#include "engine/simulation/oracle.h"

namespace ediseal::simulation {

void Oracle::signed_anew(Order order, bool repeats_are_delivered) {
  signed_anew_.insert(order);
  if (repeats_are_delivered) ++unspent_words_[order];
}

void Oracle::delivered(Order order, bool on_a_word) {
  const bool first = delivered_.insert(order).second;
  if (!first && !on_a_word && unspent_words_[order]-- == 0)
    throw Violation("twice: " + order.title() + " is delivered again without a person's word");
}

void Oracle::check(const Shown& shown) const {
  for (const Order order : shown.acknowledged) {
    if (!is_delivered(order))
      throw Violation("false acknowledgement: " + order.title() + " was not delivered");
  }
  for (const Order order : shown.refused) {
    // Of several signatures, one may truly be refused and another delivered.
    if (is_delivered(order) && !shown.awaited.contains(order) && !signed_anew_.contains(order))
      throw Violation("false refusal: " + order.title() +
                      " is shown as refused and no longer awaited, and was delivered");
  }
  for (const Order order : sent_) {
    if (!is_delivered(order) && !shown.held.contains(order) && !shown.awaited.contains(order) &&
        !shown.refused.contains(order))
      throw Violation("disappeared: " + order.title() + " is not delivered, held or shown");
  }
}

void Oracle::check_settled(Order order) const {
  if (!is_delivered(order))
    throw Violation("stuck: no resend and no decision gets " + order.title() + " delivered");
}

}  // namespace ediseal::simulation

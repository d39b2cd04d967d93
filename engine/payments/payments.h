#pragma once

#include <functional>
#include <map>

#include "ediseal/engine/message/structure.h"
#include "ediseal/engine/payments/amount.h"

namespace ediseal {

/// One transfer in a PAYORD, PAYEXT or PAYMUL. Its text is UTF-8, and safe to show.
struct Payment {
  std::optional<Amount> amount;  ///< Nothing if there is none that can be read.
  std::string currency;
  std::string from_account;
  std::string to_account;
  std::string beneficiary;
};

class PaymentListener {
 public:
  virtual ~PaymentListener() = default;

  virtual void payment(const Payment& payment) = 0;
  /// Something that the payee's bank might read otherwise than we do.
  virtual void doubt(const std::string& text) = 0;
};

[[nodiscard]] bool is_payment_order(const Structure& message);

/// Whether it could pass for a payment order, under another type in UNH.
[[nodiscard]] bool names_amount_and_account(const Structure& message);

/// Tells of each transfer once: a batch's total, and the amounts of invoices, charges and
/// regulatory reports, are no transfers.
void read_payments(const Structure& message, PaymentListener& listener);

/// A value of the message for one line of a screen: safe to show, and cut short if it is long.
[[nodiscard]] std::string shown_briefly(const Structure& message, std::string_view bytes);

}  // namespace ediseal

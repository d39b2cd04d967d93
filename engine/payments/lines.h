#pragma once

#include <vector>

#include "ediseal/engine/payments/model.h"

/// The lines that the terminal and the desk both show for the items of an order.
namespace ediseal::payments {

/// `text`, or the words "(not stated)" if it is empty.
[[nodiscard]] Phrase or_not_stated(const Phrase& text);

/// "Message 1: PAYMUL", with a remark if the type belies the body. No other line depends on the
/// type.
[[nodiscard]] Phrase message_line(const Message& message);

/// "batch 1: 15 250.50 EUR"
[[nodiscard]] Phrase batch_line(const Transfer& batch);

/// "from account 1234 at EXAMCZPP", which is the account of whoever gives the order.
[[nodiscard]] Phrase own_account_line(const Transfer& transfer);

/// "to Example Steel GmbH, account 9876 at EXAMDEFF"
[[nodiscard]] Phrase counterparty_line(const Transfer& transfer);

/// The terms that the transfer states itself, beyond its amount and its two accounts. Some of the
/// lines may be empty. A batch's other side is among them, if it states one.
[[nodiscard]] std::vector<Phrase> further_terms(const Transfer& transfer, Scope scope);

/// "due 2026-12-21", or an empty phrase unless the transfer states that itself.
[[nodiscard]] Phrase due_line(const Transfer& transfer);

}  // namespace ediseal::payments

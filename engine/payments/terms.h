#pragma once

#include "ediseal/engine/payments/segments.h"

/// The terms of a transfer are its amount, currencies, due date, accounts and parties.
namespace ediseal::payments {

/// Whether this segment begins a payment's invoices or regulatory reports. The amounts and parties
/// that follow it are not terms.
[[nodiscard]] bool begins_details(std::string_view tag);

/// The side of a transfer that an account or a party stands for; null for any other role.
[[nodiscard]] Side Transfer::*side_of(const Account& account, Direction direction);
[[nodiscard]] Side Transfer::*side_of(const Party& party, Direction direction);

/// Whether the date is the day on which the payment is to be made.
[[nodiscard]] bool is_due_date(const Date& date);

/// Puts the segment into `transfer` if it states a term, and no earlier one states that better.
void take_term(Values& segment, Transfer& transfer);

/// Fills in what `transfer` leaves to the batch or the message `above` it.
void inherit_terms(Transfer& transfer, const Transfer& above);

/// Tells what is doubtful in the terms of a batch or a payment, after inherit_terms(). `above` is
/// null if there is nothing above it.
void question_terms(const Transfer& transfer, const Transfer* above, Scope scope,
                    Listener& listener);

}  // namespace ediseal::payments

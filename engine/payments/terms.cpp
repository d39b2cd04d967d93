#include "ediseal/engine/payments/terms.h"

namespace ediseal::payments {
namespace {

template <class Term>
void fill_absent_term(Term& term, const Term& other) {
  if (term.place.empty()) term = other;
}

void take_money_term(const Money& money, Money& chosen) {
  if (!money.stated.empty() &&
      (chosen.place.empty() || (money.is_payable() && !chosen.is_payable())))
    chosen = money;
}

void take_party_term(const Party& party, Party& chosen) {
  // The beneficiary owns the account to credit, so it goes before a payee.
  if (chosen.place.empty() || (party.role == "BE" && chosen.role != "BE")) chosen = party;
}

void question_payment_amount(const Transfer& payment, Listener& listener) {
  const Money& amount = payment.amount;
  const auto doubt = [&](const Phrase& text) {
    listener.doubt({Scope::payment, text, amount.place.empty() ? payment.place : amount.place});
  };
  if (amount.place.empty()) {
    doubt(words("this payment has no amount"));
    return;
  }
  if (!amount.value) {
    doubt(words("the amount %1 cannot be read, and is not counted", amount.stated));
  } else if (amount.value->is_negative()) {
    doubt(
        words("the amount is negative: it lowers the total, and a bank may move it the other way"));
  }
  if (!amount.is_payable())
    doubt(words("the amount is of type %1, and not the amount payable", amount.qualifier));
  if (amount.currency.empty())
    doubt(Phrase::of_list(
        {words("no currency is stated"),
         words_unless_empty("the account is in %1", payment.payer.account.currency)},
        "; "));
  if (amount.is_equivalent() && payment.conversion.to.empty())
    doubt(words("the amount is an equivalent, but the currency to pay in is not stated"));
  const std::string& source = payment.conversion.from;
  if (!source.empty() && source != amount.currency && payment.conversion.to != amount.currency)
    doubt(words("the amount is in %1, but CUX names %2", amount.currency, source));
}

/// A bank that reads the message as a single payment would take the terms above, and not these.
void question_replaced_side(const Transfer& transfer, const Transfer& above, Side Transfer::*side,
                            Scope scope, Listener& listener) {
  const Account& own = (transfer.*side).account;
  const Account& other = (above.*side).account;
  if (other.place.empty() || own.place == other.place ||
      own.text().english() == other.text().english())
    return;
  listener.doubt({scope,
                  side == &Transfer::payer
                      ? words("another account to debit is stated above: %1", other.text())
                      : words("another account to credit is stated above: %1", other.text()),
                  own.place});
}

}  // namespace

bool begins_details(std::string_view tag) {
  return tag == "GIS" || tag == "GEI" || tag == "PRC" || tag == "DOC";
}

Side Transfer::*side_of(const Account& account, Direction direction) {
  if (account.role == "BF") return &Transfer::payee;
  return account.role == (direction == Direction::debit ? "PH" : "OR") ? &Transfer::payer : nullptr;
}

Side Transfer::*side_of(const Party& party, Direction direction) {
  if (party.role == "BE" || party.role == "PE" || party.role == "CQ") return &Transfer::payee;
  // In a direct debit the customer who orders is the one who is paid.
  const bool pays = party.role == "PL" || (party.role == "OY" && direction == Direction::credit);
  return pays ? &Transfer::payer : nullptr;
}

bool is_due_date(const Date& date) { return date.qualifier == "203" || date.qualifier == "209"; }

void take_term(Values& segment, Transfer& transfer) {
  const std::string_view tag = segment.tag();
  if (tag == "MOA") {
    take_money_term(read_money(segment), transfer.amount);
  } else if (tag == "CUX") {
    fill_absent_term(transfer.conversion, read_conversion(segment));
  } else if (tag == "DTM") {
    if (const Date date = read_date(segment); is_due_date(date))
      fill_absent_term(transfer.due, date);
  } else if (tag == "FII") {
    const Account account = read_account(segment);
    if (const auto side = side_of(account, transfer.direction); side != nullptr)
      fill_absent_term((transfer.*side).account, account);
  } else if (tag == "NAD") {
    const Party party = read_party(segment);
    if (const auto side = side_of(party, transfer.direction); side != nullptr)
      take_party_term(party, (transfer.*side).party);
  }
}

void inherit_terms(Transfer& transfer, const Transfer& above) {
  std::string& currency = transfer.amount.currency;
  if (currency.empty()) currency = transfer.conversion.from;
  if (currency.empty()) currency = above.amount.currency;
  fill_absent_term(transfer.conversion, above.conversion);
  fill_absent_term(transfer.due, above.due);
  for (const auto side : {&Transfer::payer, &Transfer::payee}) {
    fill_absent_term((transfer.*side).account, (above.*side).account);
    fill_absent_term((transfer.*side).party, (above.*side).party);
  }
}

void question_terms(const Transfer& transfer, const Transfer* above, Scope scope,
                    Listener& listener) {
  if (scope == Scope::payment) question_payment_amount(transfer, listener);
  if (transfer.place.contains(transfer.due.place) && !transfer.due.readable)
    listener.doubt({scope, words("the due date cannot be read"), transfer.due.place});
  if (above == nullptr) return;
  for (const auto side : {&Transfer::payer, &Transfer::payee})
    question_replaced_side(transfer, *above, side, scope, listener);

  // A batch has the signer's account, and each payment the other side's. If they stand the other
  // way round, the opposite type in UNH would fit the body better than its own document code.
  const bool credit = transfer.direction == Direction::credit;
  const Place& ours = transfer.own_side().account.place;
  const Place& theirs = transfer.other_side().account.place;
  if (scope == Scope::payment && transfer.place.contains(ours) && !theirs.empty() &&
      !transfer.place.contains(theirs))
    listener.doubt(
        {scope,
         credit
             ? words("the accounts stand as in a direct debit, so the money could go either way")
             : words(
                   "the accounts stand as in a credit transfer, so the money could go either way"),
         ours});
}

}  // namespace ediseal::payments

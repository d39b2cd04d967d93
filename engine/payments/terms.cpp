#include "ediseal/engine/payments/terms.h"

#include <fmt/format.h>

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
  const auto doubt = [&](const std::string& text) {
    listener.doubt({Scope::payment, text, amount.place.empty() ? payment.place : amount.place});
  };
  if (amount.place.empty()) {
    doubt("this payment has no amount");
    return;
  }
  if (!amount.value) {
    doubt("the amount " + amount.stated + " cannot be read, and is not counted");
  } else if (amount.value->is_negative()) {
    doubt("the amount is negative: it lowers the total, and a bank may move it the other way");
  }
  if (!amount.is_payable())
    doubt("the amount is of type " + amount.qualifier + ", and not the amount payable");
  if (amount.currency.empty())
    doubt("no currency is stated" +
          labelled("; the account is in ", payment.payer.account.currency));
  if (amount.is_equivalent() && payment.conversion.to.empty())
    doubt("the amount is an equivalent, but the currency to pay in is not stated");
  const std::string& source = payment.conversion.from;
  if (!source.empty() && source != amount.currency && payment.conversion.to != amount.currency)
    doubt(fmt::format("the amount is in {}, but CUX names {}", amount.currency, source));
}

/// A bank that reads the message as a single payment would take the terms above, and not these.
void question_replaced_side(const Side& own, const Side& above, const char* verb, Scope scope,
                            Listener& listener) {
  if (!above.account.place.empty() && own.account.text() != above.account.text())
    listener.doubt(
        {scope,
         fmt::format("another account to {} is stated above: {}", verb, above.account.text()),
         own.account.place});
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
    listener.doubt({scope, "the due date cannot be read", transfer.due.place});
  if (above == nullptr) return;
  question_replaced_side(transfer.payer, above->payer, "debit", scope, listener);
  question_replaced_side(transfer.payee, above->payee, "credit", scope, listener);

  // A batch has the signer's account, and each payment the other side's. If they stand the other
  // way round, the opposite type in UNH would fit the body better than its own document code.
  const bool credit = transfer.direction == Direction::credit;
  const Place& ours = (credit ? transfer.payer : transfer.payee).account.place;
  const Place& theirs = (credit ? transfer.payee : transfer.payer).account.place;
  if (scope == Scope::payment && transfer.place.contains(ours) && !theirs.empty() &&
      !transfer.place.contains(theirs))
    listener.doubt({scope,
                    fmt::format("the accounts stand as in a {}, so the money could go either way",
                                credit ? "direct debit" : "credit transfer"),
                    ours});
}

}  // namespace ediseal::payments

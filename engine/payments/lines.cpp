#include "ediseal/engine/payments/lines.h"

namespace ediseal::payments {
namespace {

/// "the equivalent of 10 000.00 EUR, paid in JPY at 160.5"
Phrase conversion_line(const Transfer& transfer) {
  const Money& amount = transfer.amount;
  const Conversion& conversion = transfer.conversion;
  Phrase paid = words_unless_empty("at the rate %1", conversion.rate);
  if (!conversion.to.empty())
    paid = conversion.rate.empty() ? words("paid in %1", conversion.to)
                                   : words("paid in %1 at %2", conversion.to, conversion.rate);
  const bool in_own_currency = conversion.from == amount.currency && !amount.place.empty();
  return Phrase::of_list(
      {amount.is_equivalent() ? words("the equivalent of %1", amount.text()) : Phrase(),
       in_own_currency ? Phrase() : words_unless_empty("reckoned in %1", conversion.from), paid},
      ", ");
}

Phrase party_line(const Party& party, const std::string& known_name) {
  const Phrase text = party.text(known_name);
  return text.empty() ? text : Phrase::of_list({party.role_name(), text}, " ");
}

}  // namespace

Phrase or_not_stated(const Phrase& text) { return text.empty() ? words("(not stated)") : text; }

Phrase message_line(const Message& message) {
  const std::string& type = message.claims.type;
  const Phrase line = message.is_package ? words("Package %1: %2", message.claims.reference, type)
                                         : words("Message %1: %2", message.claims.reference, type);
  const bool fits =
      message.direction == Direction::debit
          ? type == "DIRDEB"
          : type == "PAYMUL" || type == "PAYORD" || type == "PAYEXT" || type == "FINPAY";
  return fits || !message.direction ? line : words("%1, a type that does not fit its body", line);
}

Phrase batch_line(const Transfer& batch) {
  const Money& amount = batch.amount;
  Phrase total = amount.place.empty() ? "" : amount.text();
  if (!total.empty() && !amount.is_payable())
    total = words("%1 (type %2)", total, amount.qualifier);
  return Phrase::of_list({batch.number == 0 ? words("for all its payments")
                                            : words("batch %1", std::to_string(batch.number)),
                          total},
                         ": ");
}

Phrase own_account_line(const Transfer& transfer) {
  const Phrase account = or_not_stated(transfer.own_side().account.text());
  return transfer.direction == Direction::credit ? words("from account %1", account)
                                                 : words("to account %1", account);
}

Phrase counterparty_line(const Transfer& transfer) {
  const Phrase name = or_not_stated(transfer.other_side().name());
  const Phrase account = or_not_stated(transfer.other_side().account.text());
  return transfer.direction == Direction::credit ? words("to %1, account %2", name, account)
                                                 : words("from %1, account %2", name, account);
}

std::vector<Phrase> further_terms(const Transfer& transfer, Scope scope) {
  std::vector<Phrase> lines;
  const Place& place = transfer.place;
  const Side& other = transfer.other_side();
  if (scope == Scope::batch &&
      (place.contains(other.account.place) || place.contains(other.party.place)))
    lines.push_back(counterparty_line(transfer));
  if (place.contains(other.account.place)) lines.push_back(other.account.particulars(other.name()));
  if (const Party& party = other.party; place.contains(party.place)) {
    const bool usual = party.role == "BE" || party.role == "PL";
    lines.push_back(party_line(party, usual ? other.name() : ""));
  }
  if (const Party& party = transfer.own_side().party; place.contains(party.place))
    lines.push_back(party_line(party, ""));
  // A conversion changes what the payee gets, so it is repeated for each payment.
  if (scope == Scope::payment || place.contains(transfer.conversion.place) ||
      transfer.amount.is_equivalent())
    lines.push_back(conversion_line(transfer));
  return lines;
}

Phrase due_line(const Transfer& transfer) {
  return transfer.place.contains(transfer.due.place) ? words("due %1", transfer.due.text)
                                                     : Phrase();
}

}  // namespace ediseal::payments

#include "ediseal/engine/payments/screen.h"

#include <fmt/format.h>
#include <utility>

#include "ediseal/engine/payments/values.h"

namespace ediseal::payments {
namespace {

std::string or_not_stated(const std::string& text) { return text.empty() ? "(not stated)" : text; }

/// A remark for the type's own line, if the type belies the body. No other line depends on the
/// type.
std::string remark_on_type(const Message& message) {
  if (!message.direction) return {};
  const std::string& type = message.claims.type;
  const bool fits =
      message.direction == Direction::debit
          ? type == "DIRDEB"
          : type == "PAYMUL" || type == "PAYORD" || type == "PAYEXT" || type == "FINPAY";
  return fits ? "" : ", a type that does not fit its body";
}

/// "the equivalent of 10 000.00 EUR, paid in JPY at 160.5"
std::string conversion_line(const Transfer& transfer) {
  const Money& amount = transfer.amount;
  const Conversion& conversion = transfer.conversion;
  return joined({amount.is_equivalent() ? "the equivalent of " + amount.text() : "",
                 conversion.from == amount.currency && !amount.place.empty()
                     ? ""
                     : labelled("reckoned in ", conversion.from),
                 joined({labelled("paid in ", conversion.to),
                         labelled(conversion.to.empty() ? "at the rate " : "at ", conversion.rate)},
                        " ")},
                ", ");
}

class TextScreen final : public Listener {
 public:
  explicit TextScreen(const LineSink& show) : show_(show) {}

  void message(const Message& message, const Structure& /*bytes*/) override {
    const Claims& claims = message.claims;
    const std::string heading =
        claims.has_envelope
            ? fmt::format("To {}, from {}, interchange {}{}", or_not_stated(claims.recipient),
                          or_not_stated(claims.sender), claims.interchange,
                          claims.by_routing ? " (by routing address)" : "")
            : "Without an envelope";
    if (std::exchange(heading_, heading) != heading) show_(heading);
    show_(fmt::format("  {} {}: {}{}", message.is_package ? "Package" : "Message", claims.reference,
                      claims.type, remark_on_type(message)));
    show_signers(message.signers);
    own_account_.reset();
  }

  void envelope(edifact::Level level, const std::vector<SignerReport>& signers) override {
    show_("  The " + name(level) + " as a whole:");
    show_signers(signers);
  }

  void batch(const Transfer& batch) override {
    const Money& amount = batch.amount;
    std::string total = amount.place.empty() ? "" : amount.text();
    if (!total.empty() && !amount.is_payable()) total += " (type " + amount.qualifier + ")";
    show_((batch.number == 0 ? "    for all its payments"
                             : fmt::format("    batch {}", batch.number)) +
          labelled(": ", total));
    if (batch.place.contains(own_side(batch).account.place)) show_own_account(batch);
    const Side& other = other_side(batch);
    if (batch.place.contains(other.account.place) || batch.place.contains(other.party.place))
      indented(Scope::batch, counterparty(batch));
    show_further_terms(batch, Scope::batch);
  }

  void payment(const Transfer& payment) override {
    const Money& amount = payment.amount;
    if (own_account_ != own_side(payment).account.place) show_own_account(payment);
    show_(fmt::format("  {:>18} {}  {}", amount.value ? amount.value->text() : "?",
                      or_not_stated(amount.currency), counterparty(payment)));
    show_further_terms(payment, Scope::payment);
  }

  void detail(const Detail& detail) override {
    indented(detail.scope, detail.label + " " + detail.value);
  }

  void doubt(const Doubt& doubt) override { show_("  ! " + doubt.text); }

  void show_totals(const Totals& totals) const {
    show_(
        "The \"To\" and \"Message\" lines are only claims: a message's signature need not cover "
        "them.");
    show_(fmt::format("In all: {} {}", totals.messages,
                      totals.messages == 1 ? "message" : "messages"));
    for (const auto& [key, total] : totals.by_currency) {
      const std::string negative = total.negative.is_negative() ? total.negative.text() : "";
      show_(fmt::format("  {:>18} {}  in {} {}{}{}", total.net.text(), or_not_stated(key.second),
                        total.payments, total.payments == 1 ? "payment" : "payments",
                        key.first == Direction::debit ? ", collected by direct debit" : "",
                        labelled(", net of ", negative)));
    }
    if (totals.doubts != 0)
      show_(fmt::format("  ATTENTION: see the {} marked with ! above",
                        totals.doubts == 1 ? "line" : std::to_string(totals.doubts) + " lines"));
  }

 private:
  /// The side of whoever gives the order.
  static const Side& own_side(const Transfer& transfer) {
    return transfer.direction == Direction::credit ? transfer.payer : transfer.payee;
  }
  static const Side& other_side(const Transfer& transfer) {
    return transfer.direction == Direction::credit ? transfer.payee : transfer.payer;
  }

  static std::string counterparty(const Transfer& transfer) {
    const Side& side = other_side(transfer);
    return fmt::format("{} {}, account {}", transfer.direction == Direction::credit ? "to" : "from",
                       or_not_stated(side.name()), or_not_stated(side.account.text()));
  }

  void show_own_account(const Transfer& transfer) {
    const Account& account = own_side(transfer).account;
    own_account_ = account.place;
    show_(fmt::format("    {} account {}", transfer.direction == Direction::credit ? "from" : "to",
                      or_not_stated(account.text())));
    indented(Scope::batch, account.particulars());
  }

  /// Shows the terms that the transfer states itself, and that its first line has no room for.
  void show_further_terms(const Transfer& transfer, Scope scope) const {
    const Place& place = transfer.place;
    const Side& other = other_side(transfer);
    if (place.contains(other.account.place))
      indented(scope, other.account.particulars(other.name()));
    if (const Party& party = other.party; place.contains(party.place)) {
      const bool usual = party.role == "BE" || party.role == "PL";
      indented(scope, labelled(party.role_name() + " ", party.text(usual ? other.name() : "")));
    }
    if (const Party& party = own_side(transfer).party; place.contains(party.place))
      indented(scope, labelled(party.role_name() + " ", party.text()));
    // A conversion changes what the payee gets, so it is repeated for each payment.
    if (scope == Scope::payment || place.contains(transfer.conversion.place) ||
        transfer.amount.is_equivalent())
      indented(scope, conversion_line(transfer));
    if (place.contains(transfer.due.place)) indented(scope, "due " + transfer.due.text);
  }

  void show_signers(const std::vector<SignerReport>& signers) const {
    for (const SignerReport& signer : signers)
      show_(fmt::format("    signed so far by {} at {}{}",
                        Identity{signer.id, {}, signer.name}.describe(),
                        or_not_stated(signer.signed_at),
                        signer.role == "issuer" ? "" : labelled(", as ", signer.role)));
  }

  /// Shows `text`, unless it is empty, under the item that it is about.
  void indented(Scope scope, const std::string& text) const {
    std::size_t width = 26;
    if (scope != Scope::payment) width = scope == Scope::batch ? 6 : 4;
    if (!text.empty()) show_(std::string(width, ' ') + text);
  }

  const LineSink& show_;
  std::string heading_;
  std::optional<Place> own_account_;  ///< The one that was shown last.
};

}  // namespace

Totals write_screen(edifact::Source& input, const ReadOptions& options, const LineSink& show) {
  TextScreen screen(show);
  Totals totals = read_orders(input, screen, options);
  screen.show_totals(totals);
  return totals;
}

}  // namespace ediseal::payments

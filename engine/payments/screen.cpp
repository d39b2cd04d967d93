#include "ediseal/engine/payments/screen.h"

#include <fmt/format.h>
#include <utility>

#include "ediseal/engine/payments/lines.h"
#include "ediseal/engine/payments/values.h"

namespace ediseal::payments {
namespace {

std::string stated_or_not(const std::string& text) { return or_not_stated(text).english(); }

class TextScreen final : public Listener {
 public:
  explicit TextScreen(const LineSink& show) : show_(show) {}

  void message(const Message& message, const Structure& /*bytes*/) override {
    const Claims& claims = message.claims;
    const std::string heading =
        claims.has_envelope
            ? fmt::format("To {}, from {}, interchange {}{}", stated_or_not(claims.recipient),
                          stated_or_not(claims.sender), claims.interchange,
                          claims.by_routing ? " (by routing address)" : "")
            : "Without an envelope";
    if (std::exchange(heading_, heading) != heading) show_(heading);
    show_("  " + message_line(message).english());
    show_signers(message.signers);
    own_account_.reset();
  }

  void envelope(edifact::Level level, const std::vector<SignerReport>& signers) override {
    show_("  The " + name(level) + " as a whole:");
    show_signers(signers);
  }

  void batch(const Transfer& batch) override {
    show_("    " + batch_line(batch).english());
    if (batch.place.contains(batch.own_side().account.place)) show_own_account(batch);
    show_further_terms(batch, Scope::batch);
  }

  void payment(const Transfer& payment) override {
    const Money& amount = payment.amount;
    if (own_account_ != payment.own_side().account.place) show_own_account(payment);
    show_(fmt::format("  {:>18} {}  {}", amount.value ? amount.value->text() : "?",
                      stated_or_not(amount.currency), counterparty_line(payment).english()));
    show_further_terms(payment, Scope::payment);
  }

  void detail(const Detail& detail) override {
    indented(detail.scope, detail.label.english() + " " + detail.value.english());
  }

  void doubt(const Doubt& doubt) override { show_("  ! " + doubt.text.english()); }

  void show_totals(const Totals& totals) const {
    show_(
        "The \"To\" and \"Message\" lines are only claims: a message's signature need not cover "
        "them.");
    show_(fmt::format("In all: {} {}", totals.messages,
                      totals.messages == 1 ? "message" : "messages"));
    for (const auto& [key, total] : totals.by_currency) {
      const std::string negative = total.negative.is_negative() ? total.negative.text() : "";
      show_(fmt::format("  {:>18} {}  in {} {}{}{}", total.net.text(), stated_or_not(key.second),
                        total.payments, total.payments == 1 ? "payment" : "payments",
                        key.first == Direction::debit ? ", collected by direct debit" : "",
                        labelled(", net of ", negative)));
    }
    if (totals.doubts != 0)
      show_(fmt::format("  ATTENTION: see the {} marked with ! above",
                        totals.doubts == 1 ? "line" : std::to_string(totals.doubts) + " lines"));
  }

 private:
  void show_own_account(const Transfer& transfer) {
    const Account& account = transfer.own_side().account;
    own_account_ = account.place;
    show_("    " + own_account_line(transfer).english());
    indented(Scope::batch, account.particulars().english());
  }

  void show_further_terms(const Transfer& transfer, Scope scope) const {
    for (const Phrase& line : further_terms(transfer, scope)) indented(scope, line.english());
    indented(scope, due_line(transfer).english());
  }

  void show_signers(const std::vector<SignerReport>& signers) const {
    for (const SignerReport& signer : signers)
      show_(fmt::format("    signed so far by {} at {}{}",
                        Identity{signer.id, {}, signer.name}.describe(),
                        stated_or_not(signer.signed_at),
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

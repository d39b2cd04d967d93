#include "ediseal/engine/payments/orders.h"

#include "ediseal/engine/base/error.h"
#include "ediseal/engine/message/pass.h"
#include "ediseal/engine/payments/body.h"

namespace ediseal::payments {
namespace {

Claims claims_about(const Structure& message) {
  const edifact::Interchange& interchange = message.interchange();
  Claims claims{.has_envelope = !interchange.bare(),
                .interchange = shown_briefly(message, interchange.reference),
                .reference = shown_briefly(message, message.id().reference),
                .type = shown_briefly(message, message.id().type)};
  if (!claims.has_envelope) return claims;
  const edifact::Fields unb(interchange.header, interchange.separators);
  const auto party = [&](std::size_t element) {
    const bool routed = unb.at(element).empty() && !unb.at(element, 2).empty();
    claims.by_routing = claims.by_routing || routed;
    return shown_briefly(message, unb.at(element, routed ? 2 : 0));
  };
  claims.sender = party(2);
  claims.recipient = party(3);
  claims.test = !unb.at(11).empty() && unb.at(11) != "0";
  return claims;
}

/// Reads each message, and adds up what it passes on to the caller's listener.
class OrdersPass final : public Pass, Listener {
 public:
  OrdersPass(Listener& listener, const ReadOptions& options, Observer& observer)
      : Pass(nullptr, observer, {.fix_counts = options.fix_counts}),
        listener_(listener),
        check_(options.check) {}

  [[nodiscard]] const Totals& totals() const { return totals_; }

 private:
  std::unique_ptr<Task> plan(Structure structure) override {
    return make_task(
        std::move(structure), [](const Structure& /*held*/) { return true; },
        [this](const Structure& held, bool /*nothing*/) {
          naming_errors(held, [&] { tell_message(held); });
        });
  }

  void leave(const Structure& structure) override {
    const Signatures signatures = naming_errors(structure, [&] { return check_(structure); });
    listener_.envelope(structure.level(), signatures.signers);
    tell_security(structure, signatures);
  }

  void tell_message(const Structure& structure) {
    const bool is_package = structure.level() == edifact::Level::package;
    const Shape shape = is_package ? Shape() : find_shape(structure);
    const Signatures signatures = check_(structure);
    const Message told{claims_about(structure), is_package, shape.direction, shape.purpose,
                       signatures.signers};
    ++totals_.messages;
    listener_.message(told, structure);
    if (told.claims.test)
      doubt({.text = words(
                 "the envelope claims a TEST, but without that mark this is a live message")});
    tell_security(structure, signatures);
    if (is_package) {
      doubt({.text = words("the package's object is not shown, and could hold anything")});
      return;
    }
    explain_shape(structure, shape, *this);
    if (shape.direction) read_order_body(structure, shape, *this);
  }

  void tell_security(const Structure& structure, const Signatures& signatures) {
    if (signatures.broken) ++totals_.broken;
    for (const Phrase& text : signatures.doubts) doubt({.text = text});
    if (!structure.defect().empty())
      doubt({.text = words("some of its segments are not shown: %1", structure.defect())});
  }

  void batch(const Transfer& transfer) override { listener_.batch(transfer); }
  void detail(const Detail& found) override { listener_.detail(found); }

  void payment(const Transfer& transfer) override {
    listener_.payment(transfer);
    const std::optional<Amount>& amount = transfer.amount.value;
    if (!amount) return;
    Total& total = totals_.by_currency[{transfer.direction, transfer.amount.currency}];
    // This stops a file from filling the memory with totals.
    constexpr std::size_t most_currencies = 1000;
    if (totals_.by_currency.size() > most_currencies)
      throw Fault(Fault::Kind::input, "the payments are in more currencies than there are");
    total.net += *amount;
    if (amount->is_negative()) total.negative += *amount;
    ++total.payments;
  }

  void doubt(const Doubt& found) override {
    ++totals_.doubts;
    listener_.doubt(found);
  }

  Listener& listener_;
  SignatureCheck check_;
  Totals totals_;
};

}  // namespace

Totals read_orders(edifact::Source& input, Listener& listener, const ReadOptions& options) {
  Observer silent;
  OrdersPass pass(listener, options, options.observer != nullptr ? *options.observer : silent);
  pass.run(input);
  return pass.totals();
}

}  // namespace ediseal::payments

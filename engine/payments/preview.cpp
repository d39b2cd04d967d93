#include "ediseal/engine/payments/preview.h"

#include <fmt/format.h>
#include <map>

#include "ediseal/engine/base/error.h"
#include "ediseal/engine/message/pass.h"
#include "ediseal/engine/payments/payments.h"
#include "ediseal/engine/signature/detached.h"
#include "ediseal/engine/signature/signing_plan.h"

namespace ediseal {
namespace {

using Show = std::function<void(const std::string&)>;

std::string or_unknown(const std::string& text) { return text.empty() ? "(not stated)" : text; }

class PreviewPass final : public Pass, PaymentListener {
 public:
  PreviewPass(Home& home, const SignOptions& options, const Show& show, Observer& observer)
      : Pass(nullptr, observer, {.fix_counts = options.fix_counts}),
        home_(home),
        options_(options),
        agreements_(home.config(), options.settings),
        show_(show) {}

  void show_totals() const {
    show_(fmt::format("In all: {} {}", messages_, messages_ == 1 ? "message" : "messages"));
    for (const auto& [currency, total] : totals_)
      show_(fmt::format("  {:>18} {}  in {} {}", total.amount.text(), or_unknown(currency),
                        total.count, total.count == 1 ? "payment" : "payments"));
    if (doubts_ != 0)
      show_(fmt::format("  ATTENTION: see the {} marked with ! above",
                        doubts_ == 1 ? "line" : std::to_string(doubts_) + " lines"));
  }

 private:
  struct Total {
    Amount amount;
    std::uint64_t count = 0;
  };

  std::unique_ptr<Task> plan(Structure message) override {
    const auto agreement = agreements_.with_recipient(message.interchange());
    return make_task(
        std::move(message),
        [this, agreement](const Structure& held) {
          return plan_signing(held, *agreement, home_, options_.newlines);
        },
        [this](const Structure& held, const SigningPlan& planned) { show_message(held, planned); });
  }

  void leave(const Structure& envelope) override {
    show_("  The " + name(envelope.level()) + " as a whole:");
    show_earlier(plan_signing(envelope, *agreements_.with_recipient(envelope.interchange()), home_,
                              options_.newlines));
  }

  void show_earlier(const SigningPlan& planned) {
    for (const SignerReport& signer : planned.earlier) {
      if (!signer.rejection)
        show_(fmt::format("    signed so far by {} at {}",
                          Identity{signer.id, {}, signer.name}.describe(),
                          or_unknown(signer.signed_at)));
    }
    for (const std::string& warning : planned.warnings) doubt(warning);
  }

  void show_message(const Structure& message, const SigningPlan& planned) {
    const edifact::Interchange& interchange = message.interchange();
    const std::string heading = interchange.bare()
                                    ? "Without an envelope"
                                    : fmt::format("To {}, from {}, interchange {}",
                                                  shown_briefly(message, interchange.recipient.id),
                                                  shown_briefly(message, interchange.sender.id),
                                                  shown_briefly(message, interchange.reference));
    if (std::exchange(heading_, heading) != heading) show_(heading);
    show_(fmt::format(
        "  {} {}: {}", message.level() == edifact::Level::package ? "Package" : "Message",
        shown_briefly(message, message.id().reference), shown_briefly(message, message.id().type)));
    ++messages_;
    if (is_securing_autack(message)) {
      doubt(
          "whether the messages still match this AUTACK is not checked here, but by `ediseal "
          "verify`");
    } else {
      show_earlier(planned);
    }
    debited_.reset();
    if (is_payment_order(message)) {
      read_payments(message, *this);
    } else if (names_amount_and_account(message)) {
      doubt("it has amounts and accounts that are not shown, and its type could be changed later");
    }
  }

  void payment(const Payment& payment) override {
    if (std::exchange(debited_, payment.from_account) != payment.from_account)
      show_("    from account " + or_unknown(payment.from_account));
    show_(fmt::format("  {:>18} {}  to {}, account {}",
                      payment.amount ? payment.amount->text() : "?", or_unknown(payment.currency),
                      or_unknown(payment.beneficiary), or_unknown(payment.to_account)));
    if (!payment.amount) return;
    constexpr std::size_t most_currencies = 1000;
    if (totals_.size() == most_currencies)
      throw Fault(Fault::Kind::input, "the payments are in more currencies than there are");
    totals_[payment.currency].amount += *payment.amount;
    ++totals_[payment.currency].count;
  }

  void doubt(const std::string& text) override {
    show_("  ! " + text);
    ++doubts_;
  }

  Home& home_;
  const SignOptions& options_;
  Agreements agreements_;
  const Show& show_;
  std::string heading_;
  std::optional<std::string> debited_;
  std::map<std::string, Total> totals_;
  std::uint64_t messages_ = 0;
  std::uint64_t doubts_ = 0;
};

}  // namespace

void preview_signing(Home& home, edifact::Source& input, const SignOptions& options,
                     const Show& show) {
  Observer silent;  // Signing gives the same warnings.
  PreviewPass pass(home, options, show, silent);
  pass.run(input);
  pass.show_totals();
}

}  // namespace ediseal

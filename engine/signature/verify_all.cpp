#include "ediseal/engine/pass.h"
#include "ediseal/engine/signature/operations.h"
#include "ediseal/engine/signature/verifier.h"

namespace ediseal {
namespace {

class VerifyPass final : public Pass {
 public:
  VerifyPass(Home& home, edifact::Sink* clean, const VerifyOptions& options, Observer& observer)
      : Pass(clean, observer, {.writer = {.omit_empty = true}}),
        home_(home),
        at_(options.at),
        agreements_(home.config(), options.settings) {}

 private:
  std::unique_ptr<Task> plan(Structure message) override {
    const auto agreement = agreements_.with_sender(message.interchange());
    const When when{at_.value_or(home_.now()), at_.has_value(), agreement->zone};
    return make_task(
        std::move(message),
        [this, agreement, when](const Structure& held) {
          return verify(held, *agreement, home_.trust(), when);
        },
        [this](const Structure& held, const Verdict& verdict) { finish(held, verdict); });
  }

  void finish(const Structure& message, const Verdict& verdict) {
    if (!verdict.rejection) {
      if (writes()) release(message, verdict, next_message(message));
      if (at_) warn_of_later_revocations(message, verdict);
    }
    report(report_verdict(message, verdict));
  }

  void warn_of_later_revocations(const Structure& message, const Verdict& verdict) {
    for (const Finding& finding : verdict.findings) {
      if (const auto later = home_.trust().validate(*finding.certificate, {*at_})) {
        if (later->code == SecurityError::certificate_revoked)
          warn(message, "meanwhile, " + later->reason);
      }
    }
  }

  Home& home_;
  std::optional<Time> at_;
  Agreements agreements_;
};

}  // namespace

Summary verify_all(Home& home, edifact::Source& input, edifact::Sink* clean,
                   const VerifyOptions& options, Observer& observer) {
  return VerifyPass(home, clean, options, observer).run(input);
}

}  // namespace ediseal

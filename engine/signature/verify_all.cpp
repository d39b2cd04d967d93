#include "ediseal/engine/signature/operations.h"
#include "ediseal/engine/signature/verifying_pass.h"

namespace ediseal {
namespace {

class VerifyPass final : public VerifyingPass {
 public:
  using VerifyingPass::VerifyingPass;

  /// An AUTACK for something that is not there may mean that it was taken out.
  Summary finish() {
    for (const DetachedSignaturePtr& voucher : vouchers_.left_over()) {
      MessageReport missing;
      missing.type = "AUTACK";
      missing.rejection = {SecurityError::not_as_agreed,
                           "it secures " + voucher->title + ", which is not here"};
      report(missing);
    }
    return summary();
  }

 private:
  struct Judged {
    MessageReport report;
    Verdict verdict;
  };

  /// The findings end on the thread that made them where they can: another pays dearly to free
  /// them.
  [[nodiscard]] Judged judge(const Structure& message, Verdict verdict) const {
    MessageReport report = report_verdict(message, verdict);
    if (!at_) verdict.findings = std::vector<Finding>();
    return {std::move(report), std::move(verdict)};
  }

  std::unique_ptr<Task> plan(Structure message) override {
    const auto agreement = agreements_.with_sender(message.interchange());
    const bool secures_others = is_voucher(message, *agreement);
    OuterSecurity around = outer_security(message, *agreement);
    return make_task(
        std::move(message),
        [this, agreement, secures_others, around = std::move(around),
         then = when(*agreement)](const Structure& held) {
          return secures_others ? Judged{}
                                : judge(held, verify(held, *agreement, context_, then, around));
        },
        [this, secures_others](const Structure& held, const Judged& judged) {
          if (!secures_others) conclude(held, judged);
        });
  }

  void leave(const Structure& envelope) override {
    if (envelope.members() == 0 && outer_->rejection) report(report_verdict(envelope, *outer_));
    if (at_ && !outer_->rejection) warn_of_later_revocations(envelope, *outer_);
    VerifyingPass::leave(envelope);
  }

  void conclude(const Structure& message, const Judged& judged) {
    const Verdict& verdict = judged.verdict;
    if (!verdict.rejection) {
      if (writes()) release(message, verdict, next_message(message));
      if (at_) warn_of_later_revocations(message, verdict);
    }
    report(judged.report);
  }

  void warn_of_later_revocations(const Structure& message, const Verdict& verdict) {
    for (const Finding& finding : verdict.findings) {
      const auto later =
          finding.certificate ? home_.trust().validate(*finding.certificate, {*at_}) : std::nullopt;
      if (later && later->code == SecurityError::certificate_revoked)
        warn(message, "meanwhile, " + later->reason);
    }
  }
};

}  // namespace

Summary verify_all(Home& home, edifact::Source& input, edifact::Sink* clean,
                   const VerifyOptions& options, Observer& observer) {
  VerifyPass pass(home, {home.trust(), options.keyring}, options.settings, options.at, clean,
                  observer);
  if (!pass.needs_scan()) return pass.run(input);
  TempBuffer copy;
  pump(input, copy);
  TempBufferSource first(copy);
  pass.scan(first);
  if (options.autacks != nullptr) pass.scan(*options.autacks);
  TempBufferSource second(copy);
  pass.run(second);
  return pass.finish();
}

}  // namespace ediseal

#include "ediseal/engine/signature/operations.h"

#include "ediseal/engine/message/pass.h"
#include "ediseal/engine/signature/demands.h"
#include "ediseal/engine/signature/file_verifier.h"

namespace ediseal {
namespace {

class VerifyPass final : public Pass {
 public:
  VerifyPass(FileVerifier& verifier, std::optional<Time> at, edifact::Sink* clean,
             Observer& observer)
      : Pass(clean, observer, {.writer = {.omit_empty = true}, .threads = core_count()}),
        verifier_(verifier),
        at_(at) {}

  /// Rejects each reference of an AUTACK to a structure that is not in the file, since someone may
  /// have removed that.
  Summary reject_missing() {
    verifier_.detached().for_each_missing([this](const std::string& title) {
      MessageReport missing;
      missing.type = "AUTACK";
      missing.rejection = {SecurityError::not_as_agreed,
                           "it secures " + title + ", which is not here"};
      report(missing);
    });
    return summary();
  }

 private:
  struct Judged {
    MessageReport report;
    Verdict verdict;
    std::string lapse;
  };

  /// Frees the findings here, on the worker that allocated them, unless they are still needed.
  /// Freeing them on another thread makes the threads contend for the allocator.
  [[nodiscard]] Judged judge(const Structure& message, Verdict verdict) const {
    MessageReport report = report_verdict(message, verdict);
    std::string lapse = warning_of_lapse(verdict);
    if (!at_) verdict.findings = std::vector<Finding>();
    return {std::move(report), std::move(verdict), std::move(lapse)};
  }

  Treatment treat(const edifact::Reader& reader) override {
    return verifier_.is_secured(reader) ? Treatment::open : Treatment::stream;
  }

  bool corrects_count(const edifact::Interchange& interchange, std::string_view tag) override {
    return verifier_.corrects_count(interchange, tag);
  }

  std::unique_ptr<Task> plan(Structure message) override {
    const AgreementPtr agreement = verifier_.agreement_for(message);
    if (auto warning = verifier_.passes_over(message, *agreement, outer_.get()))
      return pass_over(std::move(message), std::move(*warning));
    const bool carrier = DetachedIndex::is_carrier(message, *agreement);
    OuterSecurity around = verifier_.around(message, *agreement, outer_, Reading::fresh);
    return make_task(
        std::move(message),
        [this, agreement, carrier, around = std::move(around),
         when = verifier_.time_for(*agreement)](const Structure& held) {
          if (carrier) return Judged{};
          return judge(held, verify(held, *agreement, verifier_.context(), when, around));
        },
        [this, agreement, carrier](const Structure& held, const Judged& judged) {
          if (!carrier) conclude(held, judged, *agreement);
        });
  }

  void enter(const Structure& envelope) override {
    outer_ =
        std::make_shared<const Verdict>(verifier_.check_envelope(envelope, outer_, Reading::fresh));
  }

  void leave(const Structure& envelope) override {
    if (envelope.members() == 0 && outer_->rejection) report(report_verdict(envelope, *outer_));
    if (at_ && !outer_->rejection) warn_of_later_revocations(envelope, *outer_);
    outer_ = outer_->outer;
  }

  void conclude(const Structure& message, const Judged& judged, const Agreement& agreement) {
    const Verdict& verdict = judged.verdict;
    if (!verdict.rejection && writes() && agreement.tests == Tests::apart &&
        message.interchange().test) {
      MessageReport test = judged.report;
      test.rejection = not_as_agreed(
          "it is a test, and tests are kept apart from this output; `--tests deliver` writes it "
          "among the real ones");
      report(test);
      return;
    }
    if (!verdict.rejection) {
      if (writes()) release(message, verdict, next_message(message));
      if (!judged.lapse.empty() && !std::exchange(warned_of_lapse_, true))
        warn(message, judged.lapse);
      if (at_) warn_of_later_revocations(message, verdict);
    }
    report(judged.report);
  }

  void warn_of_later_revocations(const Structure& message, const Verdict& verdict) {
    for (const Finding& finding : verdict.findings) {
      const auto later = finding.certificate
                             ? verifier_.context().trust.validate(*finding.certificate, {*at_})
                             : std::nullopt;
      if (later && later->code == SecurityError::certificate_revoked)
        warn(message, "meanwhile, " + later->reason);
    }
  }

  FileVerifier& verifier_;
  std::optional<Time> at_;
  bool warned_of_lapse_ = false;
  std::shared_ptr<const Verdict> outer_;  ///< The verdict on the envelope that was entered last.
};

}  // namespace

Summary verify_all(Home& home, edifact::Source& input, edifact::Sink* clean,
                   const VerifyOptions& options, Observer& observer) {
  FileVerifier verifier(home, {home.trust(), options.keyring}, options.settings, options.at);
  // For a partner without that setting, either form of AUTACK is then accepted.
  if (options.autacks != nullptr) verifier.set_default("detached", "signature");
  VerifyPass pass(verifier, options.at, clean, observer);
  if (!verifier.needs_scan()) return pass.run(input);
  TempBuffer copy;
  pump(input, copy);
  verifier.look_ahead(copy);
  if (options.autacks != nullptr) verifier.scan(*options.autacks);
  TempBufferSource second(copy);
  pass.run(second);
  return pass.reject_missing();
}

}  // namespace ediseal

#include "ediseal/engine/exchange/receive_pass.h"

#include "ediseal/engine/signature/demands.h"

namespace ediseal {

ReceivePass::ReceivePass(Home& home, FileVerifier& verifier, Reception& reception, Reading reading,
                         std::size_t threads, std::function<void()> gate, Observer& observer)
    : Pass(nullptr, observer,
           {.drops_outside_text = true, .threads = threads, .gate = std::move(gate)}),
      home_(home),

      verifier_(verifier),
      reception_(reception),
      reading_(reading) {}

Pass::Treatment ReceivePass::treat(const edifact::Reader& reader) {
  return verifier_.is_secured(reader) ? Treatment::open : Treatment::stream;
}

std::unique_ptr<Task> ReceivePass::plan(Structure message) {
  const AgreementPtr agreement = verifier_.agreement_for(message);
  if (auto warning = verifier_.passes_over(message, *agreement, outer().get()))
    return pass_over(std::move(message), std::move(*warning));
  if (DetachedIndex::is_carrier(message, *agreement) && !check_address(message, home_.config()))
    return plan_autack(std::move(message), agreement);
  const bool in_rejected_envelope = outer() && outer()->rejection;
  if (!in_rejected_envelope && reception_.unverified().admits(message, *agreement))
    return plan_unverified(std::move(message), agreement);

  OuterSecurity around = verifier_.around(message, *agreement, outer(), reading_);
  return make_task(
      std::move(message),
      [this, agreement, now = home_.now(), around = std::move(around)](const Structure& arrived) {
        return decipher_and_verify(arrived, *agreement, home_, verifier_.context(), now, around);
      },
      [this, agreement](const Structure& arrived, const CheckedMessage& checked) {
        for (OpenEnvelope& each : envelopes_) ++each.members;
        if (!checked.verdict.rejection && !warned_of_lapse_) {
          const std::string lapse = warning_of_lapse(checked.verdict);
          warned_of_lapse_ = !lapse.empty();
          if (warned_of_lapse_) warn(arrived, lapse);
        }
        const Disposition disposition = decide(checked.verdict, envelopes_);
        report(reception_.act(disposition, arrived, checked, agreement, envelopes_));
      });
}

std::unique_ptr<Task> ReceivePass::plan_autack(Structure autack, const AgreementPtr& agreement) {
  return make_task(
      std::move(autack),
      [this, agreement, when = verifier_.time_for(*agreement)](const Structure& held) {
        return check_autack(held, *agreement, verifier_.context(), when);
      },
      [this, agreement](const Structure& held, const Verdict& verdict) {
        const MessageReport done = reception_.take_autack(held, verdict, *agreement);
        done.rejection ? report(done) : report_structure(done);
      });
}

std::unique_ptr<Task> ReceivePass::plan_unverified(Structure message,
                                                   const AgreementPtr& agreement) {
  return make_task(
      std::move(message), [](const Structure& /*held*/) { return true; },
      [this, agreement](const Structure& held, bool /*nothing*/) {
        for (OpenEnvelope& each : envelopes_) ++each.members;
        report(reception_.unverified().take(held, *agreement));
      });
}

void ReceivePass::envelope(edifact::Role role, std::string_view text,
                           const edifact::Interchange& interchange) {
  reception_.envelope(role, text, interchange);
}

void ReceivePass::enter(const Structure& envelope) {
  const AgreementPtr agreement = verifier_.agreement_for(envelope);
  Verdict verdict = verifier_.check_envelope(envelope, outer(), reading_);
  if (auto astray = check_address(envelope, home_.config()))
    verdict = {.rejection = std::move(astray), .level = envelope.level(), .outer = outer()};

  const std::int64_t entry = reception_.open(envelope, verdict, *agreement);
  // Without messages, nothing else would report the rejection.
  if (verdict.rejection && entry != 0 && envelope.members() == 0)
    report(report_verdict(envelope, verdict));
  envelopes_.push_back({std::make_shared<const Verdict>(std::move(verdict)),
                        DetachedIndex::is_agreed_for(envelope.level(), *agreement), entry});
}

void ReceivePass::leave(const Structure& envelope) {
  reception_.close(envelope, envelopes_.back(), verifier_.agreement_for(envelope));
  envelopes_.pop_back();
}

}  // namespace ediseal

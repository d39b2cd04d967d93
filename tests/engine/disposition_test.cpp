// What becomes of an incoming message, for each verdict in each kind of envelope.

#include "ediseal/engine/exchange/disposition.h"

#include <gtest/gtest.h>

namespace ediseal {
namespace {

using Action = Disposition::Action;
using For = Disposition::For;

Verdict unsecured() { return {}; }
Verdict hashed() { return {.findings = {{.assurance = Assurance::integrity}}}; }
Verdict signed_well() { return {.findings = {{.assurance = Assurance::signature}}}; }

Verdict rejected(Verdict verdict) {
  verdict.rejection = not_as_agreed("for the test");
  return verdict;
}

Verdict waiting() {
  Verdict verdict = rejected(unsecured());
  verdict.waits = true;
  return verdict;
}

OpenEnvelope around(Verdict verdict, bool may_wait = false) {
  return {std::make_shared<const Verdict>(std::move(verdict)), may_wait};
}

struct DispositionCase {
  const char* name;
  Verdict verdict;
  EnvelopeStack envelopes;
  Disposition expected;
};

std::vector<DispositionCase> disposition_cases() {
  const OpenEnvelope good = around(signed_well());
  const OpenEnvelope bad = around(rejected(signed_well()));
  const OpenEnvelope plain = around(unsecured());
  const OpenEnvelope awaiting = around(unsecured(), true);
  // clang-format off
  return {
      {"SignedMessage", signed_well(), {},
       {Action::accept, For::message, For::message}},
      {"SignedMessageInSignedEnvelope", signed_well(), {good},
       {Action::accept, For::message, For::message}},
      {"PlainMessageInSignedEnvelope", unsecured(), {good},
       {Action::accept, For::envelope, For::envelope, 0}},
      {"InnerOfTwoSignedEnvelopesAnswers", unsecured(), {good, good},
       {Action::accept, For::envelope, For::envelope, 1}},
      {"EnvelopeWithOnlyAHashDoesNotAnswer", unsecured(), {good, around(hashed())},
       {Action::accept, For::envelope, For::envelope, 0}},
      {"HashedMessageAnswersForItself", hashed(), {good},
       {Action::accept, For::envelope, For::message, 0}},
      {"WrongSignature", rejected(signed_well()), {},
       {Action::reject, For::message, For::message}},
      {"WrongSignatureInSignedEnvelope", rejected(signed_well()), {good},
       {Action::reject, For::message, For::message}},
      {"PlainMessageAlone", rejected(unsecured()), {plain},
       {Action::reject, For::message, For::message}},
      {"RejectedPlainMessageFailsItsEnvelope", rejected(unsecured()), {good},
       {Action::reject, For::message, For::envelope, 0}},
      {"MessageInRejectedEnvelope", rejected(unsecured()), {bad},
       {Action::reject, For::envelope, For::nobody}},
      {"MessageInRejectedGroupOfSignedInterchange", rejected(unsecured()), {good, bad},
       {Action::reject, For::envelope, For::nobody}},
      {"MessageWaitsAlone", waiting(), {plain},
       {Action::await_autack, For::message, For::nobody}},
      {"MessageWaitsWithItsGroup", waiting(), {plain, awaiting},
       {Action::await_autack, For::envelope, For::nobody, 1}},
      {"MessageWaitsWithItsInterchange", waiting(), {awaiting, awaiting},
       {Action::await_autack, For::envelope, For::nobody, 0}}};
  // clang-format on
}

TEST(Decide, FollowsTheTable) {
  for (const DispositionCase& each : disposition_cases())
    EXPECT_EQ(decide(each.verdict, each.envelopes), each.expected) << each.name;
}

}  // namespace
}  // namespace ediseal

#include "ediseal/engine/signature/verifying_pass.h"

namespace ediseal {

Pass::Treatment VerifyingPass::treat(const edifact::Reader& reader) {
  const edifact::Interchange& interchange = *reader.interchange();
  const auto agreement = agreements_.with_sender(interchange);
  if (reader.secured()) return Treatment::open;
  if (agreement->detached == Detached::no) return Treatment::stream;
  const std::string key = subject_key(interchange, interchange.reference, reader.message());
  recall(key, *agreement);
  return vouchers_.has(key) || agreement->secures(reader.message().level) ? Treatment::open
                                                                          : Treatment::stream;
}

OuterSecurity VerifyingPass::outer_security(const Structure& structure,
                                            const Agreement& agreement) {
  if (agreement.detached == Detached::no) return {outer_};
  recall(subject_key(structure), agreement);
  return {outer_, vouchers_.take(structure), came_apart_};
}

void VerifyingPass::enter(const Structure& envelope) {
  const auto agreement = agreements_.with_sender(envelope.interchange());
  outer_ = std::make_shared<const Verdict>(check_protections(
      envelope, *agreement, context_, when(*agreement), outer_security(envelope, *agreement)));
}

void VerifyingPass::leave(const Structure& /*envelope*/) { outer_ = outer_->outer; }

}  // namespace ediseal

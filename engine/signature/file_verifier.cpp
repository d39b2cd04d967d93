#include "ediseal/engine/signature/file_verifier.h"

namespace ediseal {

bool FileVerifier::is_secured(const edifact::Reader& reader) {
  const AgreementPtr agreement = agreements_.with_sender(*reader.interchange());
  return reader.secured() || detached_.covers(reader, *agreement, time_for(*agreement));
}

OuterSecurity FileVerifier::around(const Structure& structure, const Agreement& agreement,
                                   std::shared_ptr<const Verdict> outer, Reading reading) {
  OuterSecurity security = detached_.find(structure, agreement, time_for(agreement));
  security.outer = std::move(outer);
  security.reading = reading;
  return security;
}

Verdict FileVerifier::check_envelope(const Structure& envelope,
                                     std::shared_ptr<const Verdict> outer, Reading reading) {
  const AgreementPtr agreement = agreement_for(envelope);
  return check_protections(envelope, *agreement, context_, time_for(*agreement),
                           around(envelope, *agreement, std::move(outer), reading));
}

}  // namespace ediseal

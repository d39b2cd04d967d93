#include "ediseal/engine/signature/file_verifier.h"

#include "ediseal/engine/signature/packaged_certificates.h"

namespace ediseal {

void FileVerifier::look_ahead(const TempBuffer& file) {
  if (TempBufferSource source(file); agreements_.any_has("packaged-certificates"))
    context_.packaged = find_packaged_certificates(source, agreements_);
  if (TempBufferSource source(file); DetachedIndex::needs_scan(agreements_)) scan(source);
}

std::optional<std::string> FileVerifier::passes_over(const Structure& structure,
                                                     const Agreement& agreement,
                                                     const Verdict* outer) {
  // An interchange with any other AUTACK than its closing one has been rejected.
  if (agreement.closing != ClosingAutack::none && is_autack(structure) && outer != nullptr &&
      !outer->rejection)
    return "";
  // Only a package that follows a message is passed over, so a file never passes with nothing
  // judged.
  if (agreement.packaged_certificates && outer == nullptr &&
      judged_in_ == structure.shared_interchange() && !certificates_in_package(structure).empty())
    return "it holds certificates, and is not delivered";
  judged_in_ = structure.shared_interchange();
  return std::nullopt;
}

bool FileVerifier::is_secured(const edifact::Reader& reader) {
  const AgreementPtr agreement = agreements_.with_sender(*reader.interchange());
  if (agreement->closing != ClosingAutack::none &&
      reader.message().level == edifact::Level::interchange)
    return true;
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

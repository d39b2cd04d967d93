#include "ediseal/provisioning/ca/edifact_issuer.h"

#include "ediseal/edifact/filter.h"
#include "ediseal/engine/pki/bundle.h"
#include "ediseal/engine/pki/edifact_certificate.h"
#include "ediseal/engine/pki/edifact_key.h"

namespace ediseal::provisioning {
namespace {

using edifact::AlgorithmUse;
using edifact::StampKind;

edifact::Party issuer_party(const IssuingKey& issuer) {
  edifact::Party party = owner_party(issuer.identity);
  party.role = edifact::PartyRole::authority;
  party.names = {};
  return identified(party, issuer.dialect);
}

CertificatePtr sign_certificate(const edifact::Usc& usc, const edifact::Usa& key,
                                const IssuingKey& issuer) {
  const edifact::Notation notation = file_notation(issuer.dialect);
  std::string text = write_segment(usc, notation) + write_segment(key, notation);
  const bool iso = issuer.dialect != edifact::Dialect::w94;
  if (iso || issuer.scheme.hash != token::Hash::md5) {  // MD5 is what 94W assumes.
    text += write_segment(
        make_usa(AlgorithmUse::issuer_hashing, issuer.scheme.hash, issuer.dialect), notation);
  }
  if (iso && key.use != AlgorithmUse::issuer_signing)
    text += write_segment(
        make_usa(AlgorithmUse::issuer_signing, edifact::Algorithm::rsa, issuer.dialect), notation);
  const Bytes signature =
      issuer.key->sign(token::recoverable_digest(issuer.scheme.hash, text), issuer.scheme.padding);
  const edifact::ValidationValue value{edifact::ValueKind::unique, encode(usc.filter, signature)};
  return read_certificate(text + write_segment(edifact::Usr{{value}}, notation));
}

}  // namespace

CertificatePtr make_certificate(const Request& request, const Terms& terms,
                                const IssuingKey& issuer) {
  edifact::Usc usc{
      .reference = terms.reference,
      .parties = {identified(owner_party(request), issuer.dialect), issuer_party(issuer)},
      .syntax = edifact::CertificateSyntax::edifact_94w,
      .filter = edifact::Filter::hex,
      .encoding = edifact::Encoding::ascii_8_bit,
      .repertoire = edifact::Repertoire::level_d,
      .rights = terms.rights,
      .stamps = {make_stamp(StampKind::certificate_generated, terms.issued, {}),
                 make_stamp(StampKind::valid_from, terms.from, {}),
                 make_stamp(StampKind::valid_to, terms.to, {})}};
  if (issuer.dialect != edifact::Dialect::w94) {
    using enum edifact::SeparatorKind;
    usc.syntax = edifact::CertificateSyntax::edifact_4;
    usc.separators = {{terminator, "27"},
                      {element, "2B"},
                      {component, "3A"},
                      {repetition, "2A"},
                      {release, "3F"}};
  }
  const AlgorithmUse use =
      terms.authority ? AlgorithmUse::issuer_signing : algorithm_use(request.use);
  return sign_certificate(usc, write_key(use, *request.key, issuer.dialect), issuer);
}

CertificatePtr make_notice(const Certificate& certificate, const Reason& reason, Time time,
                           const IssuingKey& issuer) {
  const edifact::CertificateGroup& group =
      dynamic_cast<const EdifactCertificate&>(certificate).group();
  edifact::Usc usc = group.usc;
  usc.parties.back() = issuer_party(issuer);
  // In 94W the time of revocation replaces the time of issue. The ISO dialects add it.
  (issuer.dialect == edifact::Dialect::w94 ? usc.stamps.front() : usc.stamps.emplace_back()) =
      make_stamp(StampKind::certificate_revoked, time, {});
  usc.status = reason.status;
  usc.revocation_reason = reason.code;
  return sign_certificate(usc, group.algorithms.front(), issuer);
}

CertificatePtr make_valid_copy(const Certificate& certificate, Time time,
                               const IssuingKey& issuer) {
  const edifact::CertificateGroup& group =
      dynamic_cast<const EdifactCertificate&>(certificate).group();
  edifact::Usc usc = group.usc;
  usc.parties.back() = issuer_party(issuer);
  usc.stamps.front() = make_stamp(StampKind::certificate_generated, time, {});
  return sign_certificate(usc, group.algorithms.front(), issuer);
}

}  // namespace ediseal::provisioning

#include "ediseal/engine/signature/closing_signature.h"

#include <algorithm>

#include "ediseal/edifact/error.h"
#include "ediseal/edifact/filter.h"
#include "ediseal/engine/base/error.h"
#include "ediseal/engine/message/closing_autack.h"
#include "ediseal/engine/pki/lookup.h"
#include "ediseal/engine/pki/x509.h"
#include "ediseal/engine/signature/guards.h"
#include "ediseal/token/host/x509_key.h"

namespace ediseal {
namespace {

/// An accreditation holds the accredited key in Base64. Its own signature cannot be checked here.
void check_accreditation(const std::string& accreditation, const Certificate& certificate) {
  const auto bytes = decode(edifact::Filter::hex, accreditation);
  const std::string key =
      encode(edifact::Filter::base64, token::write_public_key_info(*certificate.facts().key));
  if (!bytes || as_text(*bytes).find(key) == std::string_view::npos)
    throw Fault(
        Fault::Kind::usage, "the accreditation does not hold the key of " + certificate.title(),
        "give it in hexadecimal as it was issued, and name the accredited key with signing-key");
}

/// USC holds a name that the partner has chosen, or nothing. So all of the partner's certificates
/// are tried, and the name only says which comes first.
Candidates keys_for_closing(const edifact::HeaderGroup& header, const Agreement& agreement,
                            CertificateStore& store) {
  std::vector<CertificatePtr> found =
      agreement.anyone_may_sign ? store.all() : certificates_of(agreement, store);
  for (const std::string& id : agreement.other_ids) {
    for (CertificatePtr& each : store.by_owner(id)) found.push_back(std::move(each));
  }
  if (found.empty())
    return {{},
            Rejection{SecurityError::unknown_certificate,
                      "no certificate or key of " + agreement.id + " is known here"}};
  const std::string named =
      header.certificates.empty() ? "" : header.certificates.front().usc.reference;
  std::ranges::stable_sort(found, [](const CertificatePtr& one, const CertificatePtr& other) {
    return was_made_before(*other, *one);
  });
  std::stable_partition(found.begin(), found.end(), [](const CertificatePtr& each) {
    return each->facts().use.sign && !each->facts().authority;
  });
  std::stable_partition(found.begin(), found.end(), [&](const CertificatePtr& each) {
    return each->reference() == named || each->reference() == serial_reference(named);
  });
  return {std::move(found)};
}

}  // namespace

SecurityGroups sign_closing(const Structure& interchange, const Agreement& agreement,
                            const Signing& signing) {
  const ClosedInterchange closed = cut_interchange(interchange, agreement.closing);
  if (!closed.defect.empty()) throw Fault(Fault::Kind::input, closed.defect);
  if (closed.autack)
    throw Fault(Fault::Kind::input, "it has an AUTACK already, and the profile " +
                                        agreement.profile + " writes one signature");
  const Certificate& certificate = *signing.credential.certificate;
  if (agreement.closing == ClosingAutack::dgfip && !agreement.accreditation.empty())
    check_accreditation(agreement.accreditation, certificate);

  const Scheme& scheme = agreement.scheme;
  const token::Digest digest =
      hash_scope(interchange, closed.covered, scheme.hash, signing.layout, scheme.padding);
  const Bytes signature =
      signing.credential.key->sign(with_suffix(digest, closed.covered), scheme.padding);
  const ClosingValues values{
      agreement.key_name.empty() ? certificate.reference() : agreement.key_name,
      make_stamp(edifact::StampKind::security, signing.time, agreement.zone),
      encode(agreement.filter, signature)};
  SecurityGroups groups{
      .trailer = write_closing_autack(interchange.interchange(), closed, agreement, values),
      .layout = signing.layout,
      .signer =
          report_signer({.service = edifact::Service::referenced_non_repudiation, .link = "1"},
                        &certificate, interchange.level()),
      .is_member = true};
  groups.signer.hash = name(scheme.hash);
  groups.signer.detached = true;
  return groups;
}

std::vector<Finding> check_closing(const Structure& structure, const Agreement& agreement,
                                   const VerifyContext& context, const ValidationTime& when) {
  if (agreement.closing == ClosingAutack::none || structure.level() != edifact::Level::interchange)
    return {};
  // The guards look at each covered member, since UNB is not covered and so proves no separator.
  std::optional<Rejection> misread;
  const ClosedInterchange closed =
      cut_interchange(structure, agreement.closing, [&](const Structure& member) {
        if (!misread)
          misread = check_reading(Covered(member, nullptr, {}, true), Claims(member), agreement);
      });
  if (!closed.defect.empty()) throw edifact::SyntaxError(closed.defect);
  if (!closed.autack) return {};

  ScopeDigests digests;
  std::vector<Finding> findings;
  for (Protection& protection : read_closing_autack(closed)) {
    const Candidates candidates =
        keys_for_closing(protection.header, agreement, context.trust.store());
    Finding& finding = findings.emplace_back(check_value(
        std::move(protection), &candidates, structure, digests, agreement, context, when));
    if (!finding.rejection) finding.rejection = misread;
    if (finding.rejection) finding.assurance = Assurance::integrity;
  }
  return findings;
}

}  // namespace ediseal

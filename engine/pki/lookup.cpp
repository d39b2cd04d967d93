#include "ediseal/engine/pki/lookup.h"

#include <algorithm>

#include "ediseal/edifact/charset.h"
#include "ediseal/edifact/error.h"
#include "ediseal/edifact/filter.h"
#include "ediseal/engine/base/error.h"
#include "ediseal/engine/pki/bare_key.h"
#include "ediseal/engine/pki/edifact_certificate.h"
#include "ediseal/engine/pki/edifact_key.h"
#include "ediseal/engine/pki/x509.h"

namespace ediseal {

namespace {

void append(std::vector<CertificatePtr>& to, const std::vector<CertificatePtr>& more) {
  to.insert(to.end(), more.begin(), more.end());
}

/// Finds stored certificates by reference. Partners write an X.509 serial number in upper or lower
/// case, and with or without leading zeros.
std::vector<CertificatePtr> with_reference(const std::string& reference, CertificateStore& store) {
  std::vector<CertificatePtr> found = store.by_reference(reference);
  if (const std::string serial = serial_reference(reference);
      !serial.empty() && serial != reference) {
    for (const CertificatePtr& each : store.by_reference(serial)) {
      if (each->facts().is_x509()) found.push_back(each);
    }
  }
  return found;
}

/// Where references collide, USC may name the issuer: by its ID, its common name or its DER name.
void narrow_by_issuer(std::vector<CertificatePtr>& found, const edifact::Usc& usc) {
  const std::string named = identity_in(usc, edifact::PartyRole::authority).id;
  const auto is_other = [&](const CertificatePtr& each) {
    const CertificateFacts& facts = each->facts();
    return named != facts.issuer.id && named != facts.issuer.person &&
           named != encode(edifact::Filter::base64, facts.issuer_name);
  };
  if (!named.empty() && !std::ranges::all_of(found, is_other)) std::erase_if(found, is_other);
}

}  // namespace

std::vector<CertificatePtr> certificates_for(const edifact::CertificateGroup& group,
                                             const edifact::Notation& notation,
                                             CertificateStore& store) {
  if (group.usr) {
    const CertificatePtr embedded = EdifactCertificate::create(group, notation);
    const auto anchor = store.anchor(*embedded);
    return {anchor ? anchor->certificate : embedded};
  }
  if (!group.usc.reference.empty()) {
    std::vector<CertificatePtr> found =
        with_reference(edifact::display(group.usc.reference), store);
    if (found.size() > 1) narrow_by_issuer(found, group.usc);
    return found;
  }

  const Identity owner = identity_in(group.usc, edifact::PartyRole::owner);
  if (owner.id.empty() || owner.key_name.empty()) {
    throw edifact::SyntaxError("USC has neither a reference, nor an owner with a key name");
  }
  std::vector<CertificatePtr> found = store.by_owner(owner.id);
  std::erase_if(found, [&](const CertificatePtr& each) {
    return each->facts().owner.key_name != owner.key_name;
  });
  return found;
}

std::vector<CertificatePtr> certificates_named(const std::string& name, CertificateStore& store) {
  std::vector<CertificatePtr> found = with_reference(name, store);
  if (found.empty()) found = store.by_owner(name);
  if (found.empty()) found = store.by_fingerprint(name);
  if (found.empty()) {
    found = store.all();
    std::erase_if(found, [&](const CertificatePtr& each) {
      return each->facts().owner.key_name != name && each->facts().owner.person != name;
    });
  }
  if (found.empty()) {
    throw Fault(Fault::Kind::usage,
                "no certificate has the reference, owner or fingerprint " + edifact::excerpt(name),
                "`ediseal cert list` shows those that there are");
  }
  return found;
}

bool is_of_partner(const Certificate& certificate, const Agreement& agreement) {
  const CertificateFacts& facts = certificate.facts();
  if (!facts.partners.empty()) return is_among(agreement, facts.partners);
  if (!agreement.fingerprints.empty())
    return std::ranges::count(agreement.fingerprints, certificate.fingerprint()) != 0;
  if (agreement.subjects.empty()) return facts.owner.id == agreement.id;
  return facts.is_x509() && std::ranges::count(agreement.subjects, facts.owner.id) != 0;
}

std::vector<CertificatePtr> certificates_of(const Agreement& agreement, CertificateStore& store) {
  std::vector<CertificatePtr> found = store.by_owner(agreement.id);
  for (const std::string& subject : agreement.subjects) append(found, store.by_owner(subject));
  for (const std::string& fingerprint : agreement.fingerprints)
    append(found, store.by_fingerprint(fingerprint));
  std::erase_if(found, [](const CertificatePtr& each) { return !each->facts().partners.empty(); });
  for (const Anchor& anchor : store.anchors()) {
    if (anchor.limits.own_key) found.push_back(anchor.certificate);
  }
  std::erase_if(found,
                [&](const CertificatePtr& each) { return !is_of_partner(*each, agreement); });
  return found;
}

edifact::Usc reference_to(const Certificate& certificate, edifact::Dialect dialect) {
  const CertificateFacts& facts = certificate.facts();
  if (is_bare_key(certificate)) return {.reference = facts.reference};
  if (!facts.is_x509())
    return {.reference =
                dynamic_cast<const EdifactCertificate&>(certificate).group().usc.reference};
  // Czech trade writes the bytes of the DER integer, and reads a first bit that is set as a minus.
  if (dialect == edifact::Dialect::w94)
    return {.reference = (facts.reference >= "8" ? "00" : "") + facts.reference};
  // Refer to the certificate as the GS1 profile does, by serial number and the issuer's DER name.
  return {.reference = facts.reference,
          .parties = {{.role = edifact::PartyRole::authority,
                       .id = encode(edifact::Filter::base64, facts.issuer_name),
                       .list = "ZZZ"}},
          .syntax = edifact::CertificateSyntax::x509};
}

}  // namespace ediseal

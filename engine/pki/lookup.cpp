#include "ediseal/engine/pki/lookup.h"

#include "ediseal/edifact/charset.h"
#include "ediseal/edifact/error.h"
#include "ediseal/engine/error.h"
#include "ediseal/engine/pki/edifact_certificate.h"
#include "ediseal/engine/pki/edifact_key.h"

namespace ediseal {

std::vector<CertificatePtr> certificates_for(const edifact::CertificateGroup& group,
                                             const edifact::Notation& notation,
                                             CertificateStore& store) {
  if (group.usr) return {EdifactCertificate::create(group, notation)};
  if (!group.usc.reference.empty())
    return store.by_reference(edifact::display(group.usc.reference));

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
  std::vector<CertificatePtr> found = store.by_reference(name);
  if (found.empty()) found = store.by_owner(name);
  if (found.empty()) {
    found = store.all();
    std::erase_if(found, [&](const CertificatePtr& each) { return each->fingerprint() != name; });
  }
  if (found.empty()) {
    throw Fault(Fault::Kind::usage,
                "no certificate has the reference, owner or fingerprint " + edifact::excerpt(name),
                "`ediseal cert list` shows those that there are");
  }
  return found;
}

std::vector<CertificatePtr> certificates_of(const Agreement& agreement, CertificateStore& store) {
  return store.by_owner(agreement.id);
}

edifact::Usc reference_to(const Certificate& certificate, edifact::Dialect /*dialect*/) {
  return {.reference = dynamic_cast<const EdifactCertificate&>(certificate).group().usc.reference};
}

}  // namespace ediseal

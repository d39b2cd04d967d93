#pragma once

#include <vector>

#include "ediseal/edifact/security/groups.h"
#include "ediseal/engine/pki/certificate_store.h"

namespace ediseal {

/// The certificates that a message's USC group can mean: the one that it embeds, or the stored ones
/// that it refers to. None is validated yet. Throws edifact::SyntaxError for a malformed group.
[[nodiscard]] std::vector<CertificatePtr> certificates_for(const edifact::CertificateGroup& group,
                                                           const edifact::Notation& notation,
                                                           CertificateStore& store);

/// The stored certificates that a user means by a reference, a fingerprint or an owner's ID.
/// Throws Fault if there is none.
[[nodiscard]] std::vector<CertificatePtr> certificates_named(const std::string& name,
                                                             CertificateStore& store);

/// Whether the certificate is the partner's: by fingerprint, by X.509 subject or else by ID.
[[nodiscard]] bool is_of_partner(const Certificate& certificate, const Agreement& agreement);

/// The stored certificates of a partner.
[[nodiscard]] std::vector<CertificatePtr> certificates_of(const Agreement& agreement,
                                                          CertificateStore& store);

/// The USC by which a message refers to a certificate.
[[nodiscard]] edifact::Usc reference_to(const Certificate& certificate, edifact::Dialect dialect);

}  // namespace ediseal

#pragma once

#include <vector>

#include "ediseal/edifact/security/segments.h"
#include "ediseal/engine/message/structure.h"
#include "ediseal/engine/pki/certificate.h"

/// A sender may put its X.509 certificate into an unsigned package after its messages. Anyone can
/// add such a package, so what it holds is only a candidate, which is validated as any other.
namespace ediseal {

/// Empty unless the structure is an unsigned package whose object is a certificate, or a PKCS#7
/// file with certificates only. The object may be bare, in PEM or in a filter.
[[nodiscard]] std::vector<CertificatePtr> certificates_in_package(const Structure& structure);

/// The first certificates in the packages of those senders that have `packaged-certificates`.
[[nodiscard]] std::vector<CertificatePtr> find_packaged_certificates(edifact::Source& file,
                                                                     Agreements& agreements);

/// Adds those of `packaged` that have the serial number in `usc`, and are not in `found` yet.
void add_packaged(std::vector<CertificatePtr>& found, const std::vector<CertificatePtr>& packaged,
                  const edifact::Usc& usc);

}  // namespace ediseal

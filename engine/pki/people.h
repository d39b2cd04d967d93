#pragma once

#include <string>
#include <vector>

#include "ediseal/engine/config/agreement.h"
#include "ediseal/engine/pki/certificate.h"

namespace ediseal {

/// Whether an entry of the setting `office` gives the certificate's ID, X.509 subject or
/// fingerprint. Only these are unique enough to entitle its owner.
[[nodiscard]] bool office_identifies(const std::string& entry, const Certificate& certificate);

/// Whether an entry of `office` gives the name of the certificate's key or holder. Anyone can
/// choose such a name, so it only picks among certificates that are entitled already.
[[nodiscard]] bool office_describes(const std::string& entry, const Certificate& certificate);

/// False for a seal, for a key that names nobody, and for the partner's `office`.
[[nodiscard]] bool is_person(const Certificate& certificate, const Agreement& agreement);

/// How many different people these certificates are sure to be of. Certificates are of one person
/// if they share a key, a personal code, or a name, whatever its case, accents and order of words.
[[nodiscard]] std::size_t count_people(const std::vector<CertificatePtr>& certificates,
                                       const Agreement& agreement);

}  // namespace ediseal

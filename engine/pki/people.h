#pragma once

#include <array>
#include <string>
#include <vector>

#include "ediseal/engine/config/agreement.h"
#include "ediseal/engine/pki/certificate.h"
#include "ediseal/engine/pki/request.h"

namespace ediseal {

/// Whether an entry of the setting `office` gives the certificate's ID, X.509 subject or
/// fingerprint. Only these are unique enough to entitle its owner.
[[nodiscard]] bool office_identifies(const std::string& entry, const Certificate& certificate);

/// Whether an entry of `office` gives the name of the certificate's key or holder. Anyone can
/// choose such a name, so it only picks among certificates that are entitled already.
[[nodiscard]] bool office_describes(const std::string& entry, const Certificate& certificate);

/// Whether two names differ at most in case, accents, punctuation and the order of words.
[[nodiscard]] bool is_same_name(const std::string& one, const std::string& other);

/// The organisation, department and person that a request names. For PKCS#10 they are its subject's
/// O, OU and CN.
[[nodiscard]] std::array<std::string, 3> names_in(const Request& request);

/// False for a seal, for a key that names nobody, and for the partner's `office`.
[[nodiscard]] bool is_person(const Certificate& certificate, const Agreement& agreement);

/// How many different people these certificates are sure to be of. Certificates are of one person
/// if they share a key, a personal code, or a name, whatever its case, accents and order of words.
[[nodiscard]] std::size_t count_people(const std::vector<CertificatePtr>& certificates,
                                       const Agreement& agreement);

}  // namespace ediseal

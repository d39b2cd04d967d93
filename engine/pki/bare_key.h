#pragma once

#include "ediseal/engine/pki/certificate.h"

namespace ediseal {

/// Reads a public key that comes without a certificate, as a SubjectPublicKeyInfo in DER. It stands
/// in for a certificate that has no issuer and no end, and whose key may sign and encipher. Returns
/// null if `der` is something else.
[[nodiscard]] CertificatePtr read_bare_key(std::string_view der);

[[nodiscard]] bool is_bare_key(const Certificate& certificate);

}  // namespace ediseal

#pragma once

#include <functional>

#include "ediseal/engine/pki/certificate.h"
#include "ediseal/engine/pki/x509/asn1.h"

namespace ediseal::x509 {

/// What certificates and revocation lists share.
struct Signed {
  std::string title;
  std::string_view der;
  const X509_ALGOR* algorithm = nullptr;

  std::function<int(EVP_PKEY*)> verify;  ///< OpenSSL's check.
};

/// Nothing if `issuer`'s key made the signature, in a way that `scheme` allows.
[[nodiscard]] std::optional<Rejection> check_signed(const Signed& item, const Certificate& issuer,
                                                    const Scheme& scheme);

}  // namespace ediseal::x509

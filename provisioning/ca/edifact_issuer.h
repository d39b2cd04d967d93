#pragma once

#include <string>

#include "ediseal/engine/pki/keyring.h"
#include "ediseal/engine/pki/reasons.h"
#include "ediseal/engine/pki/request.h"

/// Composing and signing EDIFACT certificates. The rules for doing so are Authority's.
namespace ediseal::provisioning {

/// A key of the CA, and how it signs.
struct IssuingKey {
  Request identity;
  token::PrivateKeyPtr key;
  edifact::Dialect dialect;
  Scheme scheme;
};

/// What the CA adds to a request.
struct Terms {
  std::string reference;
  std::string rights;
  Time issued;
  Time from;
  Time to;
  bool authority = false;
};

[[nodiscard]] CertificatePtr make_certificate(const Request& request, const Terms& terms,
                                              const IssuingKey& issuer);

/// The same certificate with its status and the time of revocation, signed anew.
[[nodiscard]] CertificatePtr make_notice(const Certificate& certificate, const Reason& reason,
                                         Time time, const IssuingKey& issuer);

}  // namespace ediseal::provisioning

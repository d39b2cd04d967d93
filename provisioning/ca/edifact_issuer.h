#pragma once

#include "ediseal/engine/pki/reasons.h"
#include "ediseal/provisioning/ca/terms.h"

/// Composing and signing EDIFACT certificates. The rules for doing so are Authority's.
namespace ediseal::provisioning {

[[nodiscard]] CertificatePtr make_certificate(const Request& request, const Terms& terms,
                                              const IssuingKey& issuer);

/// The same certificate with its status and the time of revocation, signed anew.
[[nodiscard]] CertificatePtr make_notice(const Certificate& certificate, const Reason& reason,
                                         Time time, const IssuingKey& issuer);

/// The same certificate, valid, and signed anew with `time` as its time of issue.
[[nodiscard]] CertificatePtr make_valid_copy(const Certificate& certificate, Time time,
                                             const IssuingKey& issuer);

}  // namespace ediseal::provisioning

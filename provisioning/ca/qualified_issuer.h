#pragma once

#include <vector>

#include "ediseal/engine/pki/revocation_list.h"
#include "ediseal/provisioning/ca/register.h"
#include "ediseal/provisioning/ca/terms.h"

namespace ediseal::provisioning {

/// Composing and signing Ukrainian qualified certificates. The rules for doing so are Authority's.

/// A serial number that cannot be foreseen, and fits into USC.
[[nodiscard]] std::string new_serial_number();

/// Makes and signs a certificate. Throws Fault, naming the clauses, if it would deviate from Order
/// 1236/5/453.
[[nodiscard]] CertificatePtr make_qualified_certificate(const Request& request, const Terms& terms,
                                                        const IssuingKey& issuer);

/// A full list, whose successor is due in a week.
[[nodiscard]] RevocationListPtr make_qualified_list(const std::vector<Issued>& revoked,
                                                    std::int64_t number, Time now,
                                                    const IssuingKey& issuer);

}  // namespace ediseal::provisioning

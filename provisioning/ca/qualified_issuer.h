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

/// Throws Fault, naming the clauses, unless a CA with this name in DER could issue certificates.
void check_centre_name(ByteView name);
/// Throws Fault unless the order allows this as the address of a revocation list.
void check_list_address(const std::string& address);

/// A full list, whose successor is due in a week. With a `base` it is a delta list, which adds to
/// the full list of that number, and whose successor is due in a day.
[[nodiscard]] RevocationListPtr make_qualified_list(const std::vector<Issued>& revoked,
                                                    std::int64_t number, Time now,
                                                    const IssuingKey& issuer,
                                                    std::optional<std::int64_t> base = {});

}  // namespace ediseal::provisioning

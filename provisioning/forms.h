#pragma once

#include <string>

#include "ediseal/engine/pki/request.h"
#include "ediseal/provisioning/ca/authority.h"

namespace ediseal::provisioning {

/// The papers of the 94W key management, as plain text to print. What is not known is a line to
/// fill in by hand.

/// A fingerprint as the papers show it, in groups of four digits.
[[nodiscard]] std::string in_groups(const std::string& digits);

/// The subject fills in these two forms, and the CA keeps them.
[[nodiscard]] std::string registration_form(Authority& authority, const std::string& id, Time now);
[[nodiscard]] std::string certification_form(const Request& request, Time now);
[[nodiscard]] std::string revocation_form(const Certificate& certificate, const Reason& reason,
                                          Time now);

/// The CA issues these two protocols.
[[nodiscard]] std::string certification_protocol(Authority& authority, const std::string& reference,
                                                 Time now);
[[nodiscard]] std::string revocation_protocol(Authority& authority, const std::string& reference,
                                              Time now);

}  // namespace ediseal::provisioning

#pragma once

#include <string_view>

#include "ediseal/engine/pki/revocation_list.h"

namespace ediseal::x509 {

/// Null if `der` is no revocation list. Throws edifact::SyntaxError for a malformed one.
[[nodiscard]] RevocationListPtr read_crl(std::string_view der);

}  // namespace ediseal::x509

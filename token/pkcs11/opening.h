#pragma once

#include <optional>

#include "ediseal/token/pkcs11/link.h"
#include "ediseal/token/suite.h"

namespace ediseal::token::pkcs11 {

/// Deciphers one message. Returns nothing if `sealed` does not decipher, whichever step failed.
///
/// The first use of a suite is preceded by a self-test, because a list of mechanisms proves little:
/// one token lists what it then refuses, and another reports success for a key that it has
/// unwrapped wrongly. A failed self-test throws TokenError of the kind `unsupported`. A message
/// that is too large for the token throws one of the kind `failed`.
[[nodiscard]] std::optional<Bytes> open_sealed(Link& link, const Session& session,
                                               const KeyObject& key, const Suite& suite,
                                               SessionKeys where, const Sealed& sealed);

}  // namespace ediseal::token::pkcs11

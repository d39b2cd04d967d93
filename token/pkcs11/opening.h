#pragma once

#include <optional>

#include "ediseal/token/host/rsa.h"
#include "ediseal/token/pkcs11/link.h"
#include "ediseal/token/suite.h"

/// Enciphering and deciphering one message on a token. The first use of a suite is preceded by a
/// self-test, because a list of mechanisms proves little: one token lists what it then refuses,
/// and another reports success for a key that it has unwrapped wrongly. A failed self-test throws
/// TokenError of the kind `unsupported`.
namespace ediseal::token::pkcs11 {

[[nodiscard]] Sealed seal_on_token(Link& link, const Session& session,
                                   const RsaPublicKey& recipient, const Suite& suite, ByteView iv,
                                   const Composer& compose);

/// Nothing if `sealed` does not decipher, whichever step failed.
[[nodiscard]] std::optional<Bytes> open_sealed(Link& link, const Session& session,
                                               const KeyObject& key, const Suite& suite,
                                               SessionKeys where, const Sealed& sealed);

}  // namespace ediseal::token::pkcs11

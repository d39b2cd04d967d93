#pragma once

#include "ediseal/token/host/rsa.h"
#include "ediseal/token/pkcs11/link.h"
#include "ediseal/token/suite.h"

namespace ediseal::token::pkcs11 {

/// Enciphers one message under a key that is made, used and destroyed on the token. The first use
/// of a suite is preceded by a self-test, since only the partner would otherwise find out that the
/// result is useless. Throws TokenError of the kind `unsupported` if the token fails it, or refuses
/// the message.
[[nodiscard]] Sealed seal_on_token(Link& link, const Session& session,
                                   const RsaPublicKey& recipient, const Suite& suite, ByteView iv,
                                   const Composer& compose);

}  // namespace ediseal::token::pkcs11

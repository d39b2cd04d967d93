#pragma once

#include "ediseal/token/public_key.h"

namespace ediseal::token {

/// The key of a SubjectPublicKeyInfo in DER. Null if it is unsound, or its algorithm is not
/// supported.
[[nodiscard]] PublicKeyPtr read_public_key_info(ByteView der);
/// The same from a whole X.509 certificate, which is not validated.
[[nodiscard]] PublicKeyPtr key_in_certificate(ByteView der);
[[nodiscard]] Bytes write_public_key_info(const PublicKey& key);

}  // namespace ediseal::token

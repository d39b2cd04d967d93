#pragma once

#include "ediseal/token/pkcs11/session.h"
#include "ediseal/token/public_key.h"

namespace ediseal::token::pkcs11 {

/// DSTU 4145 on Ukrainian tokens. The numbers are those that their makers share. No real token has
/// confirmed how the values are encoded, so several forms are read.

inline constexpr CK_KEY_TYPE dstu_key_type = 0x80420131;
inline constexpr CK_MECHANISM_TYPE dstu_signing = 0x80420031;  ///< Over a digest.
inline constexpr CK_MECHANISM_TYPE dstu_generation = 0x80420042;

/// What C_GenerateKeyPair needs for a key on the named curve of this degree.
void add_dstu_curve(Attributes& key_template, std::size_t degree);

/// Null unless `object` is such a key, and shows its point.
[[nodiscard]] PublicKeyPtr dstu_public_key(const Session& session, CK_OBJECT_HANDLE object);

/// A token's signature in the little-endian form, whichever way round it came. Empty if it is
/// wrong.
[[nodiscard]] Bytes checked_dstu_signature(const PublicKey& key, const Digest& digest,
                                           ByteView signature);

}  // namespace ediseal::token::pkcs11

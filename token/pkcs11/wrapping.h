#pragma once

#include <vector>

#include "ediseal/token/custody.h"
#include "ediseal/token/pkcs11/object.h"

/// Wrapping private keys under AES. One mechanism has different meanings on different tokens, so a
/// Wrapping names the format, and the mechanism for it is found by trying.
namespace ediseal::token::pkcs11 {

/// A session key that can do nothing but `use`: CKA_WRAP or CKA_UNWRAP.
[[nodiscard]] Attributes wrapping_key_template(CK_ATTRIBUTE_TYPE use);
[[nodiscard]] Object generate_wrapping_key(const Session& session);

/// The wrappings that the token makes of a throwaway secret key, the most portable first.
[[nodiscard]] std::vector<Wrapping> find_wrappings(const Session& session);

/// Both throw TokenError of the kind `unsupported` if the token refuses.
[[nodiscard]] WrappedKey wrap_private_key(const Session& session, CK_OBJECT_HANDLE key,
                                          Wrapping wrapping, const Object& under);
[[nodiscard]] Object unwrap_private_key(const Session& session, const WrappedKey& wrapped,
                                        const Object& under, const Attributes& attributes);

}  // namespace ediseal::token::pkcs11

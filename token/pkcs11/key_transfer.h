#pragma once

#include "ediseal/token/custody.h"
#include "ediseal/token/pkcs11/link.h"
#include "ediseal/token/pkcs11/object.h"

namespace ediseal::token::pkcs11 {

/// Keys on their way from one token to another, or between a token and custodians.

/// This link's key for receiving keys, made when it is first needed.
[[nodiscard]] KeyObject transport_key(const Session& session);

/// Unwraps, under RSA-OAEP, a secret key that was wrapped for `under`.
[[nodiscard]] Object receive_secret(const Session& session, CK_OBJECT_HANDLE under,
                                    ByteView transported, const Attributes& attributes,
                                    std::size_t size);
/// Brings a secret key from the host onto the token. HSMs in FIPS mode take none in the clear, so
/// it goes under the transport key.
[[nodiscard]] Object load_secret(const Session& session, const Secret& value,
                                 const Attributes& attributes);
[[nodiscard]] Bytes send_secret(const Session& session, CK_OBJECT_HANDLE secret,
                                const RsaPublicKey& recipient);

/// A session key that can do nothing but `use`: CKA_WRAP or CKA_UNWRAP.
[[nodiscard]] Attributes wrapping_key_template(CK_ATTRIBUTE_TYPE use);

[[nodiscard]] WrappedKey wrap_private_key(const Session& session, CK_OBJECT_HANDLE key,
                                          Wrapping wrapping, const Object& under);
/// Unwraps a private key as a temporary session object.
[[nodiscard]] Object unwrap_passing(const Session& session, const WrappedKey& wrapped,
                                    const Object& under, KeyRights rights);
void unwrap_private_key(const Session& session, const WrappedKey& wrapped, const Object& under,
                        const KeyRecord& record, std::optional<KeyRights> rights);

}  // namespace ediseal::token::pkcs11

#pragma once

#include "ediseal/token/custody.h"
#include "ediseal/token/pkcs11/link.h"
#include "ediseal/token/pkcs11/wrapping.h"

/// Keys on their way from one token to another, or between a token and custodians.
namespace ediseal::token::pkcs11 {

/// This link's key for receiving keys, made when it is first needed.
[[nodiscard]] KeyObject transport_key(Link& link, const Session& session);
/// The hash with which the token unwraps under that key.
[[nodiscard]] Hash transport_hash(Link& link, const Session& session);

/// Unwraps, under RSA-OAEP, a secret key that was wrapped for `under`.
[[nodiscard]] Object receive_secret(const Session& session, CK_OBJECT_HANDLE under,
                                    ByteView transported, const Attributes& attributes,
                                    std::size_t size, Hash hash = Hash::sha1);
/// Brings a secret key from the host onto the token. HSMs in FIPS mode take none in the clear, so
/// it goes under the transport key.
[[nodiscard]] Object load_secret(Link& link, const Session& session, const Secret& value,
                                 const Attributes& attributes);
[[nodiscard]] Bytes send_secret(const Session& session, CK_OBJECT_HANDLE secret,
                                const RsaPublicKey& recipient, Hash hash = Hash::sha1);

/// Unwraps a private key as a temporary session object.
[[nodiscard]] Object unwrap_passing(const Session& session, const WrappedKey& wrapped,
                                    const Object& under, KeyRights rights);
/// Proves a wrapped key by a test signature, and with `rights` stores it.
void take_in_key(Link& link, const Session& session, const WrappedKey& wrapped, const Object& under,
                 const KeyRecord& record, std::optional<KeyRights> rights);

}  // namespace ediseal::token::pkcs11

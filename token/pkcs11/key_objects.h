#pragma once

#include <string>
#include <vector>

#include "ediseal/token/custody.h"
#include "ediseal/token/pkcs11/session.h"

/// Key pairs as objects on a token.
namespace ediseal::token::pkcs11 {

struct KeyObject {
  CK_OBJECT_HANDLE handle = CK_INVALID_HANDLE;
  std::string name;
  Bytes id;
  PublicKeyPtr public_key;  ///< Null if the key cannot be used.
  KeyUse use;
  bool always_authenticate = false;
  UnusableKey flaw;  ///< Why it has no public key.
};

[[nodiscard]] KeyObject describe_key(const Session& session, CK_OBJECT_HANDLE handle);
/// All private keys that `filter` admits, usable or not. Needs a login.
[[nodiscard]] std::vector<KeyObject> find_keys(const Session& session, const KeyFilter& filter);

/// The public keys or the certificates that are of this very key. An equal ID does not make them
/// so.
[[nodiscard]] std::vector<CK_OBJECT_HANDLE> companions(const Session& session, const KeyObject& key,
                                                       CK_OBJECT_CLASS kind);

/// What the token shows without a PIN, as far as it can be of the keys that `filter` admits.
[[nodiscard]] std::vector<PublicKeyPtr> find_public_keys(const Session& session,
                                                         const KeyFilter& filter);
[[nodiscard]] std::vector<Bytes> find_certificates(const Session& session, const KeyFilter& filter);

[[nodiscard]] KeyRights rights_of(const Session& session, CK_OBJECT_HANDLE key);
/// Takes away all rights but `kept`. Throws TokenError if the token has not done so.
void restrict_key(const Session& session, CK_OBJECT_HANDLE key, KeyRights kept);
/// Whether the token would give out the private key in the clear.
[[nodiscard]] bool can_be_read_out(const Session& session, CK_OBJECT_HANDLE key);

/// Throws TokenError if a private key has this label. Some HSMs cannot keep two apart.
void check_name_is_free(const Session& session, const std::string& name);
/// The public half records what the key is for, and the private half what this copy may do.
[[nodiscard]] Attributes public_key_template(KeyUse use);
[[nodiscard]] Attributes private_key_template(KeyRights rights);

}  // namespace ediseal::token::pkcs11

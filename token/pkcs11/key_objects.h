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
  PublicKeyPtr public_key;
  KeyUse use;
  bool always_authenticate = false;
};

[[nodiscard]] KeyObject describe_key(const Session& session, CK_OBJECT_HANDLE handle);
/// The private keys whose public half can be found. Needs a login.
[[nodiscard]] std::vector<KeyObject> find_keys(const Session& session);

[[nodiscard]] std::vector<PublicKeyPtr> find_public_keys(const Session& session);
[[nodiscard]] std::vector<Bytes> find_certificates(const Session& session);

/// Throws TokenError if a private key has this label. Some HSMs cannot keep two apart.
void check_name_is_free(const Session& session, const std::string& name);
/// The public half records what the key is for, and the private half what this copy may do.
[[nodiscard]] Attributes public_key_template(KeyUse use);
[[nodiscard]] Attributes private_key_template(KeyRights rights);

/// The label of the temporary key for receiving wrapped keys. That key is never used for messages.
inline constexpr const char* transport_label = "ediseal transport key";

[[nodiscard]] KeyObject generate_key(const Session& session, const KeySpec& spec);

}  // namespace ediseal::token::pkcs11

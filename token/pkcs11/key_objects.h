#pragma once

#include <string>
#include <vector>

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

/// The private keys whose public half can be found. Needs a login.
[[nodiscard]] std::vector<KeyObject> find_keys(const Session& session);

[[nodiscard]] KeyObject generate_key(const Session& session, const KeySpec& spec);

}  // namespace ediseal::token::pkcs11

#pragma once

#include <memory>

#include "ediseal/token/pkcs11/connection.h"

/// Making key pairs.
namespace ediseal::token::pkcs11 {

/// Makes a key pair from the first templates that the token takes, and checks its attributes. A
/// pair that fails the check is destroyed. With `plain`, it is asked neither to wrap nor to unwrap.
[[nodiscard]] KeyObject make_pair(Link& link, const Session& session, const KeySpec& spec,
                                  bool plain);

/// Makes a key pair, and proves it by signing and deciphering. No pair that fails is left behind.
[[nodiscard]] PrivateKeyPtr generate_key(const std::shared_ptr<Connection>& connection,
                                         const KeySpec& spec);

}  // namespace ediseal::token::pkcs11

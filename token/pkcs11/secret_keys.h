#pragma once

#include "ediseal/token/custody.h"
#include "ediseal/token/pkcs11/object.h"

namespace ediseal::token::pkcs11 {

/// The named secret keys that partners share for MACs.

/// The template of a key that stays on the token, and can do nothing but make MACs.
[[nodiscard]] Attributes secret_template(const std::string& name, Mac algorithm);
[[nodiscard]] Object generate_secret(const Session& session, const Attributes& attributes,
                                     Mac algorithm);
[[nodiscard]] std::vector<CK_OBJECT_HANDLE> secrets_named(const Session& session,
                                                          const std::string& name);
/// Finds the MAC key of this name. Throws TokenError unless there is exactly one.
[[nodiscard]] CK_OBJECT_HANDLE find_secret(const Session& session, const std::string& name,
                                           Mac algorithm);
[[nodiscard]] std::vector<SecretKey> list_secrets(const Session& session);

[[nodiscard]] Bytes compute_mac(const Session& session, CK_OBJECT_HANDLE key, Mac algorithm,
                                const Feed& feed);
[[nodiscard]] Bytes check_value(const Session& session, CK_OBJECT_HANDLE key, Mac algorithm);

}  // namespace ediseal::token::pkcs11

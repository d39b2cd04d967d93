#pragma once

#include "ediseal/token/pkcs11/mechanism.h"
#include "ediseal/token/pkcs11/object.h"

/// Running a suite's cipher on the token.
namespace ediseal::token::pkcs11 {

/// Some tokens take only so much in one call. A text up to this size always goes in one.
inline constexpr std::size_t cipher_part_size = 4096;

enum class Feeding { whole, in_parts };

/// A sensitive session object that may do nothing but `uses`.
[[nodiscard]] Attributes session_key_template(const Suite& suite,
                                              std::initializer_list<CK_ATTRIBUTE_TYPE> uses);

[[nodiscard]] Bytes encipher_with(const Session& session, Mechanism& cipher, const Object& key,
                                  ByteView text, Feeding feeding);
[[nodiscard]] Bytes decipher_with(const Session& session, Mechanism& cipher, const Object& key,
                                  ByteView text, Feeding feeding);

inline constexpr const char* hint_host_keys =
    "with the partner setting session-keys = host, the one-message key passes through host memory "
    "and RSA still runs on the token; `ediseal token check` shows what this token can do";

}  // namespace ediseal::token::pkcs11

#pragma once

#include <optional>

#include "ediseal/token/host/rsa.h"
#include "ediseal/token/secret.h"
#include "ediseal/token/suite.h"

/// Session keys in host memory, for tokens that cannot hold them.
namespace ediseal::token {

/// Some tokens refuse a DES key whose bytes lack odd parity.
void set_des_parity(Secret& key);

/// A key under the suite's key transport.
[[nodiscard]] Bytes wrap_key(const RsaPublicKey& recipient, const Suite& suite, const Secret& key);

/// Enciphers under a fresh key, which is wiped before this returns.
[[nodiscard]] Sealed seal_on_host(const RsaPublicKey& recipient, const Suite& suite, ByteView iv,
                                  const Composer& compose);

/// Nothing if GCM's tag is wrong. With `sealed.to_encipher`, it runs the cipher forwards.
[[nodiscard]] std::optional<Bytes> decipher_on_host(const Suite& suite, const Secret& key,
                                                    const Sealed& sealed);

/// Makes single DES available in this process, for us and for a module that shares our OpenSSL.
void enable_legacy_ciphers();

}  // namespace ediseal::token

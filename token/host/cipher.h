#pragma once

#include <optional>

#include "ediseal/token/host/rsa.h"
#include "ediseal/token/secret.h"
#include "ediseal/token/suite.h"

/// Session keys in host memory, for tokens that cannot hold them.
namespace ediseal::token {

/// Gives each byte odd parity, without which some tokens refuse a DES key.
void set_des_parity(Secret& key);

/// Enciphers a session key for `recipient` by the suite's key transport.
[[nodiscard]] Bytes wrap_key(const RsaPublicKey& recipient, const Suite& suite, const Secret& key);

/// Enciphers under a fresh key, which is wiped before this returns.
[[nodiscard]] Sealed seal_on_host(const RsaPublicKey& recipient, const Suite& suite, ByteView iv,
                                  const Composer& compose);

/// Deciphers `sealed`; returns nothing if GCM's tag is wrong. With `sealed.to_encipher`, it
/// enciphers instead.
[[nodiscard]] std::optional<Bytes> decipher_on_host(const Suite& suite, const Secret& key,
                                                    const Sealed& sealed);

/// Makes single DES available in this process, for us and for a module that shares our OpenSSL.
void enable_legacy_ciphers();

}  // namespace ediseal::token

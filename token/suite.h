#pragma once

#include <cstddef>
#include <functional>
#include <string>

#include "ediseal/token/host/digest.h"

/// Hybrid encryption: a fresh session key enciphers one text, and travels under an RSA key.
namespace ediseal::token {

enum class Cipher { des_cbc, triple_des_cbc, aes256_gcm };
enum class Transport { raw, pkcs1, oaep };

struct Suite {
  Cipher cipher = Cipher::aes256_gcm;
  Transport transport = Transport::oaep;
  /// The hash for OAEP and its MGF1. SHA-1 is the default because SoftHSM has no other, and OAEP
  /// does not rely on collision resistance.
  Hash oaep_hash = Hash::sha1;

  [[nodiscard]] std::size_t key_size() const {
    if (cipher == Cipher::aes256_gcm) return 32;
    return cipher == Cipher::des_cbc ? 8 : 24;
  }
  [[nodiscard]] std::size_t iv_size() const { return cipher == Cipher::aes256_gcm ? 12 : 8; }
  /// A text must be a whole number of these; no function here pads.
  [[nodiscard]] std::size_t block_size() const { return cipher == Cipher::aes256_gcm ? 1 : 8; }
  [[nodiscard]] std::size_t tag_size() const { return cipher == Cipher::aes256_gcm ? 16 : 0; }

  /// Such as "DES-CBC under raw RSA".
  [[nodiscard]] std::string description() const;
  bool operator==(const Suite&) const = default;
};

/// Where a session key lives. RSA's private operation runs on the token either way.
enum class SessionKeys { token, host };

/// Produces the text to encipher, which may depend on the wrapped session key. It must own
/// everything that it uses, since it may outlive the call if the token hangs.
using Composer = std::function<Bytes(const Bytes& wrapped_key)>;

struct Sealed {
  Bytes wrapped_key;
  Bytes iv;
  Bytes text;  ///< With GCM's tag at its end.
  /// If set, `text` is plaintext that the receiver enciphers too, to use the last block as a
  /// digest.
  bool to_encipher = false;
};

}  // namespace ediseal::token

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
  /// For OAEP and its MGF1. OAEP does not rest on collision resistance, and SoftHSM has no other.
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

/// A text that depends on the wrapped key that it is enciphered under. It must own all it touches.
using Composer = std::function<Bytes(const Bytes& wrapped_key)>;

struct Sealed {
  Bytes wrapped_key;
  Bytes iv;
  Bytes text;  ///< With GCM's tag at its end.
  /// `text` is plain, and its receiver is to encipher it too: the last block then serves as a
  /// digest.
  bool to_encipher = false;
};

}  // namespace ediseal::token

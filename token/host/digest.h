#pragma once

#include <memory>
#include <string>
#include <string_view>

#include "ediseal/token/bytes.h"
#include "ediseal/token/secret.h"

namespace ediseal::token {

enum class Hash {
  md5,
  sha1,
  sha224,
  sha256,
  sha384,
  sha512,
  ripemd160,
  mdc2,       ///< ISO/IEC 10118-2's double-length hash over DES.
  hds2,       ///< MDC-2 with the start values of ISO/CD 9735-5, annex E.
  des_cbc,    ///< The last block of DES-CBC under a session key. No Hasher makes it.
  gost34311,  ///< Hasher::create() makes it with DKE No.1.
  kupyna256,  ///< DSTU 7564:2014, in its three sizes.
  kupyna384,
  kupyna512,
};

[[nodiscard]] constexpr bool is_kupyna(Hash hash) {
  return hash == Hash::kupyna256 || hash == Hash::kupyna384 || hash == Hash::kupyna512;
}

/// Whether it is one of the hash functions that go with DSTU 4145.
[[nodiscard]] constexpr bool goes_with_dstu(Hash hash) {
  return hash == Hash::gost34311 || is_kupyna(hash);
}

/// As standards write it: "SHA-256".
[[nodiscard]] std::string_view name(Hash hash);

/// How much of a text Digest::start keeps. It is more than the largest RSA key can recover.
inline constexpr std::size_t digest_start_size = 1024;

struct Digest {
  Hash hash = Hash::sha256;
  Bytes value;
  std::string start;  ///< The first bytes of what was hashed, if ISO/IEC 9796-2 is to recover them.

  bool operator==(const Digest&) const = default;
};

/// Hashes bytes that come in pieces.
class Hasher {
 public:
  [[nodiscard]] static std::unique_ptr<Hasher> create(Hash hash);
  virtual ~Hasher() = default;

  virtual void update(std::string_view bytes) = 0;
  /// Ends the computation.
  [[nodiscard]] virtual Digest finish() = 0;
};

[[nodiscard]] Digest digest(Hash hash, std::string_view bytes);

/// Hashes `bytes`, and fills in Digest::start too.
[[nodiscard]] Digest recoverable_digest(Hash hash, std::string_view bytes);

[[nodiscard]] Bytes hmac_sha256(const Secret& key, std::string_view bytes);

/// The DER DigestInfo that PKCS#1 v1.5 signs (RFC 8017, 9.2); for a hash that has no object
/// identifier, the value alone.
[[nodiscard]] Bytes digest_info(const Digest& digest);

}  // namespace ediseal::token

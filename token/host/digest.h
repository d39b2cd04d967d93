#pragma once

#include <memory>
#include <string>
#include <string_view>

#include "ediseal/token/bytes.h"
#include "ediseal/token/secret.h"

namespace ediseal::token {

enum class Hash { md5, sha1, sha256, sha384, sha512 };

/// As standards write it: "SHA-256".
[[nodiscard]] std::string_view name(Hash hash);

struct Digest {
  Hash hash = Hash::sha256;
  Bytes value;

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

[[nodiscard]] Bytes hmac_sha256(const Secret& key, std::string_view bytes);

/// The DER DigestInfo that PKCS#1 v1.5 signs (RFC 8017, 9.2).
[[nodiscard]] Bytes digest_info(const Digest& digest);

}  // namespace ediseal::token

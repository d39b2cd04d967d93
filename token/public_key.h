#pragma once

#include <cstddef>
#include <memory>
#include <string>

#include "ediseal/token/bytes.h"
#include "ediseal/token/host/digest.h"

namespace ediseal::token {

/// How a digest is signed. For RSA, this is how it is padded to a block.
enum class Padding {
  raw,    ///< The digest alone, right-aligned and zero-filled. Forgeable; for old partners only.
  pkcs1,  ///< PKCS#1 v1.5.
  iso_9796_2,      ///< Its scheme 1, which needs Digest::start. Forgeries are known.
  pss,             ///< With MGF1 over the same hash, and a salt as long as that.
  dstu4145,        ///< No RSA, and no padding: DSTU 4145-2002 signs the digest as it is.
  pkcs1_bare,      ///< The block of PKCS#1 v1.5 around the digest alone, without a DigestInfo.
  pkcs1_rehashed,  ///< PKCS#1 v1.5 over the digest of the digest.
  iso_9796_1,      ///< The withdrawn ISO/IEC 9796-1, with the digest as its message.
};

[[nodiscard]] std::string_view name(Padding padding);

class RsaPublicKey;
class UkrainianKey;

/// A public key. It works on the host, needs no token, and may be shared between threads.
class PublicKey {
 public:
  virtual ~PublicKey() = default;

  /// True only if `signature` is this key's signature of `digest` under exactly this padding.
  [[nodiscard]] virtual bool verify(const Digest& digest, Padding padding,
                                    ByteView signature) const = 0;

  /// Whether messages can be signed with this key in that way.
  [[nodiscard]] virtual bool takes(Padding padding) const = 0;

  [[nodiscard]] virtual std::size_t bits() const = 0;
  /// The size of an RSA key that is about as strong.
  [[nodiscard]] virtual std::size_t strength() const { return bits(); }
  /// In bytes.
  [[nodiscard]] virtual std::size_t signature_size() const { return (bits() + 7) / 8; }
  /// Such as "RSA-2048".
  [[nodiscard]] virtual std::string description() const = 0;
  /// Equal for equal keys, and for no others.
  [[nodiscard]] virtual const Bytes& identity() const = 0;
  /// Null for a key of another algorithm.
  [[nodiscard]] virtual const RsaPublicKey* rsa() const { return nullptr; }
  [[nodiscard]] virtual const UkrainianKey* ukrainian() const { return nullptr; }
};

using PublicKeyPtr = std::shared_ptr<const PublicKey>;

}  // namespace ediseal::token

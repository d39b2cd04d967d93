#pragma once

#include <memory>
#include <optional>

#include "ediseal/token/public_key.h"

namespace ediseal::token {

class RsaPublicKey final : public PublicKey {
 public:
  static constexpr std::size_t min_bits = 512;
  static constexpr std::size_t max_bits = 8192;

  /// Null unless the modulus is odd and of a size within the limits, and the exponent is odd, at
  /// least 3 and below 2^64. Both are big-endian.
  [[nodiscard]] static std::shared_ptr<const RsaPublicKey> create(ByteView modulus,
                                                                  ByteView exponent);
  ~RsaPublicKey() override;

  [[nodiscard]] bool verify(const Digest& digest, Padding padding,
                            ByteView signature) const override;
  [[nodiscard]] bool takes(Padding padding) const override { return padding != Padding::dstu4145; }
  [[nodiscard]] std::size_t bits() const override;
  [[nodiscard]] std::string description() const override;
  [[nodiscard]] const Bytes& identity() const override { return identity_; }
  [[nodiscard]] const RsaPublicKey* rsa() const override { return this; }

  /// Without leading zeros.
  [[nodiscard]] const Bytes& modulus() const { return modulus_; }
  [[nodiscard]] const Bytes& exponent() const { return exponent_; }

  /// Whether a big-endian number is below the modulus.
  [[nodiscard]] bool admits(ByteView number) const;

  /// Raises a big-endian number to the exponent. The result is as long as the modulus; there is
  /// none if the number is not below it.
  [[nodiscard]] std::optional<Bytes> apply(ByteView number) const;

  /// The modulus minus a big-endian number that is below it. The result is as long as the modulus.
  [[nodiscard]] Bytes complement(ByteView number) const;

  /// The padded block, as long as the modulus, to which signing applies the private key. Returns
  /// nothing if the key is too small.
  [[nodiscard]] std::optional<Bytes> block_to_sign(const Digest& digest, Padding padding) const;

 private:
  struct Numbers;
  RsaPublicKey(ByteView modulus, ByteView exponent);

  Bytes modulus_;
  Bytes exponent_;
  Bytes identity_;
  std::unique_ptr<Numbers> numbers_;
};

/// Whether the block is 00 01 FF .. FF 00 and then the content, which a token can build itself.
[[nodiscard]] bool has_pkcs1_block(Padding padding);
/// What stands at the end of such a block, or of a raw one.
[[nodiscard]] Bytes content_to_pad(const Digest& given, Padding padding);

/// Throws TokenError for a key of another algorithm.
[[nodiscard]] const RsaPublicKey& as_rsa(const PublicKey& key);

}  // namespace ediseal::token

#pragma once

#include <atomic>
#include <memory>

#include "ediseal/token/pkcs11/connection.h"

namespace ediseal::token::pkcs11 {

/// A private key on a PKCS#11 token. It holds no handle: each operation finds the key by its public
/// half, on whichever token answers.
class Pkcs11Key final : public PrivateKey {
 public:
  Pkcs11Key(std::shared_ptr<Connection> connection, KeyObject object)
      : connection_(std::move(connection)), object_(std::move(object)) {}

  [[nodiscard]] const std::string& name() const override { return object_.name; }
  [[nodiscard]] const PublicKeyPtr& public_key() const override { return object_.public_key; }
  [[nodiscard]] KeyUse use() const override { return object_.use; }
  [[nodiscard]] Bytes sign(const Digest& digest, Padding padding) const override;

  [[nodiscard]] std::optional<Bytes> decipher(const Suite& suite, SessionKeys where,
                                              const Sealed& sealed) const override;

 private:
  /// Each returns a checked signature, or an empty one.
  [[nodiscard]] Bytes sign_rsa(const Digest& digest, Padding padding) const;
  [[nodiscard]] Bytes sign_dstu(const Digest& digest) const;
  [[nodiscard]] Bytes call_sign(Bytes data, const Digest& digest, Padding padding,
                                std::size_t size) const;

  std::shared_ptr<Connection> connection_;
  KeyObject object_;
  mutable std::atomic<bool> turns_digests_ = false;  ///< The token reads a digest as big-endian.
};

}  // namespace ediseal::token::pkcs11

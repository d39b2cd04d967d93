#pragma once

#include <memory>

#include "ediseal/token/pkcs11/connection.h"

namespace ediseal::token::pkcs11 {

/// Holds no handle: each operation finds the key by its public half, on whichever token answers.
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
  std::shared_ptr<Connection> connection_;
  KeyObject object_;
};

}  // namespace ediseal::token::pkcs11

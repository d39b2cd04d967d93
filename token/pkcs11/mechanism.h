#pragma once

#include "ediseal/token/pkcs11/api.h"
#include "ediseal/token/public_key.h"
#include "ediseal/token/suite.h"

namespace ediseal::token::pkcs11 {

/// A mechanism with its parameters, which it owns.
class Mechanism {
 public:
  /// The suite's key transport.
  explicit Mechanism(const Suite& suite);
  /// The suite's cipher.
  Mechanism(const Suite& suite, ByteView iv);
  /// A signature. Any padding of RSA but PKCS#1 v1.5 and PSS is made on the host.
  Mechanism(Padding padding, const Digest& digest);
  Mechanism(const Mechanism&) = delete;
  Mechanism& operator=(const Mechanism&) = delete;

  [[nodiscard]] CK_MECHANISM* get() { return &mechanism_; }
  /// The cipher's IV, which a token may have overwritten with its own.
  [[nodiscard]] const Bytes& iv() const { return iv_; }

 private:
  CK_MECHANISM mechanism_{};
  Bytes iv_;
  CK_RSA_PKCS_OAEP_PARAMS oaep_{};
  CK_GCM_PARAMS gcm_{};
  CK_RSA_PKCS_PSS_PARAMS pss_{};
};

}  // namespace ediseal::token::pkcs11

#pragma once

#include <utility>

#include "ediseal/token/host/rsa.h"
#include "ediseal/token/pkcs11/session.h"

namespace ediseal::token::pkcs11 {

/// Owns a token object, and destroys it at the end of its scope. Sessions are pooled and stay open,
/// so an object left behind would never go away.
class Object {
 public:
  Object(const Session& session, CK_OBJECT_HANDLE handle) : session_(session), handle_(handle) {
    session_.count_objects(1);
  }
  Object(Object&& other) noexcept : Object(other.session_, other.keep()) {}
  ~Object();

  [[nodiscard]] static Object create(const Session& session, const Attributes& attributes);
  [[nodiscard]] static Object generate(const Session& session, CK_MECHANISM_TYPE mechanism,
                                       const Attributes& attributes);
  [[nodiscard]] static Object unwrap(const Session& session, CK_MECHANISM* mechanism,
                                     CK_OBJECT_HANDLE key, ByteView wrapped,
                                     const Attributes& attributes);
  /// Makes a public key or a certificate, which anyone may read if the token allows that.
  [[nodiscard]] static Object create_public(const Session& session, const Attributes& attributes);
  /// A session object that can wrap keys for the owner of `key`.
  [[nodiscard]] static Object wrapping_key(const Session& session, const RsaPublicKey& key);

  [[nodiscard]] CK_OBJECT_HANDLE handle() const { return handle_; }
  /// Lets the object stay on the token.
  CK_OBJECT_HANDLE keep() { return std::exchange(handle_, CK_INVALID_HANDLE); }

 private:
  const Session& session_;
  CK_OBJECT_HANDLE handle_;
};

}  // namespace ediseal::token::pkcs11

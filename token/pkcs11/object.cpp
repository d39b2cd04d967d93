#include "ediseal/token/pkcs11/object.h"

namespace ediseal::token::pkcs11 {

Object::~Object() {
  session_.count_objects(-1);
  if (handle_ != CK_INVALID_HANDLE)
    static_cast<void>(session_.try_call(EDISEAL_CK(C_DestroyObject), handle_));
}

Object Object::create(const Session& session, const Attributes& attributes) {
  session.renew_if_spoiled();
  auto raw = attributes.raw();
  CK_OBJECT_HANDLE handle = CK_INVALID_HANDLE;
  session.call(EDISEAL_CK(C_CreateObject), raw.data(), raw.size(), &handle);
  return {session, handle};
}

Object Object::create_public(const Session& session, const Attributes& attributes) {
  return session.habits().first_taken(
      "public objects", either_visibility(attributes),
      [&](const Attributes& each) { return create(session, each); });
}

Object Object::generate(const Session& session, CK_MECHANISM_TYPE mechanism,
                        const Attributes& attributes) {
  session.renew_if_spoiled();
  auto raw = attributes.raw();
  CK_MECHANISM how{mechanism, nullptr, 0};
  CK_OBJECT_HANDLE handle = CK_INVALID_HANDLE;
  session.call(EDISEAL_CK(C_GenerateKey), &how, raw.data(), raw.size(), &handle);
  return {session, handle};
}

Object Object::unwrap(const Session& session, CK_MECHANISM* mechanism, CK_OBJECT_HANDLE key,
                      ByteView wrapped, const Attributes& attributes) {
  session.renew_if_spoiled();
  auto raw = attributes.raw();
  CK_OBJECT_HANDLE handle = CK_INVALID_HANDLE;
  session.call(EDISEAL_CK(C_UnwrapKey), mechanism, key, input(wrapped), wrapped.size(), raw.data(),
               raw.size(), &handle);
  return {session, handle};
}

Object Object::wrapping_key(const Session& session, const RsaPublicKey& key) {
  return create_public(session, of_class(CKO_PUBLIC_KEY)
                                    .number(CKA_KEY_TYPE, CKK_RSA)
                                    .flag(CKA_TOKEN, false)

                                    .flag(CKA_WRAP, true)
                                    .bytes(CKA_MODULUS, key.modulus())
                                    .bytes(CKA_PUBLIC_EXPONENT, key.exponent()));
}

}  // namespace ediseal::token::pkcs11

#include "ediseal/token/pkcs11/key_objects.h"

#include "ediseal/token/host/random.h"
#include "ediseal/token/host/rsa.h"

namespace ediseal::token::pkcs11 {
namespace {

PublicKeyPtr public_numbers(const Session& session, CK_OBJECT_HANDLE object) {
  const auto modulus = session.attribute(object, CKA_MODULUS);
  const auto exponent = session.attribute(object, CKA_PUBLIC_EXPONENT);
  return modulus && exponent ? RsaPublicKey::create(*modulus, *exponent) : nullptr;
}

/// Tokens differ in where they keep the public half.
PublicKeyPtr public_half(const Session& session, CK_OBJECT_HANDLE key, ByteView id) {
  if (PublicKeyPtr own = public_numbers(session, key)) return own;
  for (const auto object : session.find(of_class(CKO_PUBLIC_KEY).bytes(CKA_ID, id))) {
    if (PublicKeyPtr found = public_numbers(session, object)) return found;
  }
  return nullptr;
}

KeyObject describe_key(const Session& session, CK_OBJECT_HANDLE handle) {
  KeyObject key{handle};
  key.id = session.attribute(handle, CKA_ID).value_or(Bytes{});
  key.name = trimmed(session.attribute(handle, CKA_LABEL).value_or(Bytes{}));
  if (key.name.empty()) key.name = to_hex(key.id);
  key.public_key = public_half(session, handle, key.id);
  key.use = {session.flag(handle, CKA_SIGN),
             session.flag(handle, CKA_UNWRAP) || session.flag(handle, CKA_DECRYPT)};
  key.always_authenticate = session.flag(handle, CKA_ALWAYS_AUTHENTICATE);
  return key;
}

}  // namespace

std::vector<KeyObject> find_keys(const Session& session) {
  std::vector<KeyObject> keys;
  for (const auto handle : session.find(of_class(CKO_PRIVATE_KEY).flag(CKA_TOKEN, true))) {
    KeyObject key = describe_key(session, handle);
    if (key.public_key) keys.push_back(std::move(key));
  }
  return keys;
}

KeyObject generate_key(const Session& session, const KeySpec& spec) {
  if (!session.find(of_class(CKO_PRIVATE_KEY).text(CKA_LABEL, spec.name)).empty()) {
    throw TokenError(TokenError::Kind::usage, "the token already has a key named " + spec.name,
                     "a key's name is unique for ever: choose another");
  }
  const Attributes common =
      Attributes().flag(CKA_TOKEN, true).text(CKA_LABEL, spec.name).bytes(CKA_ID, random_bytes(16));
  const Attributes public_template = Attributes(common)
                                         .flag(CKA_PRIVATE, false)
                                         .number(CKA_MODULUS_BITS, spec.bits)
                                         .bytes(CKA_PUBLIC_EXPONENT, Bytes{0x01, 0x00, 0x01})
                                         .flag(CKA_VERIFY, spec.use.sign)
                                         .flag(CKA_ENCRYPT, spec.use.cipher)
                                         .flag(CKA_WRAP, spec.use.cipher);
  const Attributes private_template = Attributes(common)
                                          .flag(CKA_PRIVATE, true)
                                          .flag(CKA_SENSITIVE, true)
                                          .flag(CKA_EXTRACTABLE, false)
                                          .flag(CKA_SIGN, spec.use.sign)
                                          .flag(CKA_SIGN_RECOVER, false)
                                          .flag(CKA_DECRYPT, spec.use.cipher)
                                          .flag(CKA_UNWRAP, spec.use.cipher);
  auto public_raw = public_template.raw();
  auto private_raw = private_template.raw();
  CK_MECHANISM mechanism{CKM_RSA_PKCS_KEY_PAIR_GEN, nullptr, 0};
  CK_OBJECT_HANDLE public_handle = CK_INVALID_HANDLE;
  CK_OBJECT_HANDLE private_handle = CK_INVALID_HANDLE;
  session.call(EDISEAL_CK(C_GenerateKeyPair), &mechanism, public_raw.data(), public_raw.size(),
               private_raw.data(), private_raw.size(), &public_handle, &private_handle);

  KeyObject key = describe_key(session, private_handle);
  if (!key.public_key || key.public_key->bits() != spec.bits ||
      !session.flag(private_handle, CKA_SENSITIVE) ||
      session.flag(private_handle, CKA_EXTRACTABLE)) {
    session.call(EDISEAL_CK(C_DestroyObject), private_handle);
    session.call(EDISEAL_CK(C_DestroyObject), public_handle);
    throw TokenError(TokenError::Kind::unsupported,
                     "the token made a key of another size, or one that can be read out",
                     "the key was destroyed; check the token's policy");
  }
  return key;
}

}  // namespace ediseal::token::pkcs11

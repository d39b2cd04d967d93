#include "ediseal/token/pkcs11/key_objects.h"

#include "ediseal/token/host/random.h"
#include "ediseal/token/host/rsa.h"
#include "ediseal/token/host/x509_key.h"
#include "ediseal/token/pkcs11/dstu.h"

namespace ediseal::token::pkcs11 {
namespace {

PublicKeyPtr public_numbers(const Session& session, CK_OBJECT_HANDLE object) {
  const auto modulus = session.attribute(object, CKA_MODULUS);
  const auto exponent = session.attribute(object, CKA_PUBLIC_EXPONENT);
  return modulus && exponent ? RsaPublicKey::create(*modulus, *exponent)
                             : dstu_public_key(session, object);
}

/// Finds the public half of a private key. Tokens differ in where they keep it.
PublicKeyPtr public_half(const Session& session, CK_OBJECT_HANDLE key, ByteView id) {
  if (PublicKeyPtr own = public_numbers(session, key)) return own;
  for (const auto object : session.find(of_class(CKO_PUBLIC_KEY).bytes(CKA_ID, id))) {
    if (PublicKeyPtr found = public_numbers(session, object)) return found;
  }
  for (const auto object : session.find(of_class(CKO_CERTIFICATE).bytes(CKA_ID, id))) {
    if (PublicKeyPtr found =
            key_in_certificate(session.attribute(object, CKA_VALUE).value_or(Bytes{})))
      return found;
  }
  return nullptr;
}

}  // namespace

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

std::vector<KeyObject> find_keys(const Session& session) {
  std::vector<KeyObject> keys;
  for (const auto handle : session.find(of_class(CKO_PRIVATE_KEY))) {
    KeyObject key = describe_key(session, handle);
    if (key.public_key && key.name != transport_label) keys.push_back(std::move(key));
  }
  return keys;
}

std::vector<Bytes> find_certificates(const Session& session) {
  std::vector<Bytes> certificates;
  for (const auto object :
       session.find(of_class(CKO_CERTIFICATE).number(CKA_CERTIFICATE_TYPE, CKC_X_509))) {
    if (auto value = session.attribute(object, CKA_VALUE))
      certificates.push_back(std::move(*value));
  }
  return certificates;
}

std::vector<PublicKeyPtr> find_public_keys(const Session& session) {
  std::vector<PublicKeyPtr> keys;
  for (const auto object : session.find(of_class(CKO_PUBLIC_KEY).flag(CKA_TOKEN, true)))
    keys.push_back(public_numbers(session, object));
  for (const Bytes& certificate : find_certificates(session))
    keys.push_back(key_in_certificate(certificate));
  std::erase(keys, nullptr);
  return keys;
}

void check_name_is_free(const Session& session, const std::string& name) {
  if (!session.find(of_class(CKO_PRIVATE_KEY).text(CKA_LABEL, name)).empty()) {
    throw TokenError(TokenError::Kind::usage, "the token already has a key named " + name,
                     "a key's name is unique for ever: choose another");
  }
}

Attributes public_key_template(KeyUse use) {
  return Attributes()
      .flag(CKA_TOKEN, true)
      .flag(CKA_PRIVATE, false)
      .flag(CKA_VERIFY, use.sign)
      .flag(CKA_ENCRYPT, use.cipher)
      .flag(CKA_WRAP, use.cipher);
}

Attributes private_key_template(KeyRights rights) {
  return Attributes()
      .flag(CKA_TOKEN, true)
      .flag(CKA_PRIVATE, true)
      .flag(CKA_SENSITIVE, true)
      .flag(CKA_EXTRACTABLE, rights.extractable)
      .flag(CKA_SIGN, rights.use.sign)
      .flag(CKA_SIGN_RECOVER, false)
      .flag(CKA_DECRYPT, rights.use.cipher)
      .flag(CKA_UNWRAP, rights.use.cipher);
}

KeyObject generate_key(const Session& session, const KeySpec& spec) {
  check_name_is_free(session, spec.name);
  Attributes public_template = public_key_template(spec.use);
  const bool rsa = spec.algorithm == KeyAlgorithm::rsa;
  if (rsa) {
    public_template.number(CKA_MODULUS_BITS, spec.bits)
        .bytes(CKA_PUBLIC_EXPONENT, Bytes{0x01, 0x00, 0x01});
  } else {
    add_dstu_curve(public_template, spec.bits);
  }
  Attributes private_template = private_key_template({spec.use, spec.extractable});
  const Bytes id = random_bytes(16);
  for (Attributes* each : {&public_template, &private_template}) {
    each->flag(CKA_TOKEN, !spec.passing).text(CKA_LABEL, spec.name).bytes(CKA_ID, id);
  }
  auto public_raw = public_template.raw();
  auto private_raw = private_template.raw();
  CK_MECHANISM mechanism{rsa ? CKM_RSA_PKCS_KEY_PAIR_GEN : dstu_generation, nullptr, 0};
  CK_OBJECT_HANDLE public_handle = CK_INVALID_HANDLE;
  CK_OBJECT_HANDLE private_handle = CK_INVALID_HANDLE;
  session.call(EDISEAL_CK(C_GenerateKeyPair), &mechanism, public_raw.data(), public_raw.size(),
               private_raw.data(), private_raw.size(), &public_handle, &private_handle);

  KeyObject key = describe_key(session, private_handle);
  if (!key.public_key || key.public_key->bits() != spec.bits ||
      !session.flag(private_handle, CKA_SENSITIVE) ||
      (!spec.extractable && session.flag(private_handle, CKA_EXTRACTABLE))) {
    session.call(EDISEAL_CK(C_DestroyObject), private_handle);
    session.call(EDISEAL_CK(C_DestroyObject), public_handle);
    throw TokenError(TokenError::Kind::unsupported,
                     "the token made a key of another size, or one that can be read out",
                     "the key was destroyed; check the token's policy");
  }
  return key;
}

}  // namespace ediseal::token::pkcs11

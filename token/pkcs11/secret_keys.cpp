#include "ediseal/token/pkcs11/secret_keys.h"

#include "ediseal/token/pkcs11/mechanism.h"
#include "ediseal/token/pkcs11/uri.h"

namespace ediseal::token::pkcs11 {
namespace {

Attributes secrets_for(Mac algorithm) {
  return of_class(CKO_SECRET_KEY)
      .flag(CKA_TOKEN, true)
      .number(CKA_KEY_TYPE, algorithm == Mac::iso_8731 ? CKK_DES : CKK_GENERIC_SECRET);
}

/// Computes a DES MAC by enciphering in CBC mode. Few tokens have CKM_DES_MAC, but all that have
/// DES have CBC.
Bytes cbc_mac(const Session& session, CK_OBJECT_HANDLE key, const Feed& feed) {
  constexpr std::size_t block = 8;
  Bytes chain(block);
  Bytes pending;
  const auto encipher = [&] {
    const std::size_t size = pending.size() / block * block;
    if (size == 0) return;
    session.begin(EDISEAL_CK(C_EncryptInit), Mechanism({Cipher::des_cbc}, chain).get(), key);
    chain = to_bytes(
        ByteView(session.conclude(size, EDISEAL_CK(C_Encrypt), pending.data(), size)).last(block));
    pending = to_bytes(ByteView(pending).subspan(size));
  };
  feed([&](ByteView piece) {
    pending.insert(pending.end(), piece.begin(), piece.end());
    encipher();
  });
  if (!pending.empty()) pending.resize(block);
  encipher();
  chain.resize(4);
  return chain;
}

}  // namespace

Attributes secret_template(const std::string& name, Mac algorithm) {
  const bool des = algorithm == Mac::iso_8731;
  return secrets_for(algorithm)
      .text(CKA_LABEL, name)
      .flag(CKA_PRIVATE, true)
      .flag(CKA_SENSITIVE, true)
      .flag(CKA_EXTRACTABLE, false)
      .flag(CKA_SIGN, !des)
      .flag(CKA_ENCRYPT, des)
      .flag(CKA_DECRYPT, false)
      .flag(CKA_WRAP, false)
      .flag(CKA_UNWRAP, false);
}

Object generate_secret(const Session& session, const Attributes& attributes, Mac algorithm) {
  if (algorithm == Mac::iso_8731) return Object::generate(session, CKM_DES_KEY_GEN, attributes);
  return Object::generate(session, CKM_GENERIC_SECRET_KEY_GEN,
                          Attributes(attributes).number(CKA_VALUE_LEN, key_size(algorithm)));
}

std::vector<CK_OBJECT_HANDLE> secrets_named(const Session& session, const std::string& name) {
  return session.find(of_class(CKO_SECRET_KEY).flag(CKA_TOKEN, true).text(CKA_LABEL, name));
}

CK_OBJECT_HANDLE find_secret(const Session& session, const std::string& name, Mac algorithm) {
  const auto found = session.find(secrets_for(algorithm).text(CKA_LABEL, name));
  if (found.size() == 1) return found.front();
  throw TokenError(TokenError::Kind::usage,
                   "the token has no MAC key " + name + " for the agreed algorithm, or several",
                   "`ediseal-keys mac list` shows those that it has");
}

std::vector<SecretKey> list_secrets(const Session& session) {
  std::vector<SecretKey> keys;
  for (const Mac algorithm : {Mac::iso_8731, Mac::hmac_sha256}) {
    for (const auto key : session.find(secrets_for(algorithm).flag(
             algorithm == Mac::iso_8731 ? CKA_ENCRYPT : CKA_SIGN, true))) {
      keys.push_back({trimmed(session.attribute(key, CKA_LABEL).value_or(Bytes{})), algorithm,
                      check_value(session, key, algorithm)});
    }
  }
  return keys;
}

Bytes compute_mac(const Session& session, CK_OBJECT_HANDLE key, Mac algorithm, const Feed& feed) {
  if (algorithm == Mac::iso_8731) return cbc_mac(session, key, feed);
  CK_MECHANISM mechanism{CKM_SHA256_HMAC, nullptr, 0};
  session.begin(EDISEAL_CK(C_SignInit), &mechanism, key);
  feed([&](ByteView piece) { session.call(EDISEAL_CK(C_SignUpdate), input(piece), piece.size()); });
  return session.conclude(32, EDISEAL_CK(C_SignFinal));
}

Bytes check_value(const Session& session, CK_OBJECT_HANDLE key, Mac algorithm) {
  Bytes value = compute_mac(session, key, algorithm, [](const auto& take) { take(Bytes(8)); });
  value.resize(3);
  return value;
}

}  // namespace ediseal::token::pkcs11

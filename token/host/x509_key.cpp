#include "ediseal/token/host/x509_key.h"

#include <openssl/core_names.h>
#include <openssl/err.h>
#include <openssl/x509.h>

#include "ediseal/token/host/openssl.h"
#include "ediseal/token/host/ukraine/key.h"

namespace ediseal::token {

PublicKeyPtr read_public_key_info(ByteView der) {
  if (auto ukrainian = UkrainianKey::read(der)) return ukrainian;
  const auto key = openssl::from_der<EVP_PKEY, d2i_PUBKEY, EVP_PKEY_free>(der);
  if (!key || EVP_PKEY_get_base_id(key.get()) != EVP_PKEY_RSA) return nullptr;
  const auto part = [&](const char* name) {
    BIGNUM* value = nullptr;
    openssl::check(EVP_PKEY_get_bn_param(key.get(), name, &value), "reading a key");
    return openssl::bytes_of(openssl::Number(value).get());
  };
  return RsaPublicKey::create(part(OSSL_PKEY_PARAM_RSA_N), part(OSSL_PKEY_PARAM_RSA_E));
}

PublicKeyPtr key_in_certificate(ByteView der) {
  const auto certificate = openssl::from_der<X509, d2i_X509, X509_free>(der);
  if (!certificate) return nullptr;
  return read_public_key_info(
      openssl::to_der(i2d_X509_PUBKEY, X509_get_X509_PUBKEY(certificate.get())));
}

Bytes write_public_key_info(const PublicKey& key) {
  if (key.ukrainian() != nullptr) return key.ukrainian()->info();
  return openssl::to_der(i2d_PUBKEY, openssl::key_of(*key.rsa()).get());
}

}  // namespace ediseal::token

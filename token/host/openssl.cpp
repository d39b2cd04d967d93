#include "ediseal/token/host/openssl.h"

#include <openssl/core_names.h>
#include <openssl/err.h>
#include <openssl/param_build.h>

#include <algorithm>

#include "ediseal/token/error.h"

namespace ediseal::token::openssl {

void check(int result, const char* operation) {
  if (result > 0) return;
  const char* const reason = ERR_reason_error_string(ERR_peek_last_error());
  ERR_clear_error();
  throw TokenError(TokenError::Kind::failed, std::string("OpenSSL: ") + operation + " failed: " +
                                                 (reason != nullptr ? reason : "no reason given"));
}

Number number(ByteView big_endian) {
  return Number(check(BN_bin2bn(big_endian.data(), static_cast<int>(big_endian.size()), nullptr),
                      "reading a number"));
}

Number small_number(BN_ULONG value) {
  Number made = number();
  check(BN_set_word(made.get(), value), "allocating");
  return made;
}

Bytes bytes_of(const BIGNUM* number, std::size_t size) {
  Bytes bytes(std::max(size, static_cast<std::size_t>(BN_num_bytes(number))));
  BN_bn2binpad(number, bytes.data(), static_cast<int>(bytes.size()));
  return bytes;
}

Key key_of(const RsaPublicKey& key) {
  const Number modulus = number(key.modulus());
  const Number exponent = number(key.exponent());
  const Owner<OSSL_PARAM_BLD, OSSL_PARAM_BLD_free> builder(
      check(OSSL_PARAM_BLD_new(), "allocating"));
  check(OSSL_PARAM_BLD_push_BN(builder.get(), OSSL_PKEY_PARAM_RSA_N, modulus.get()), "RSA");
  check(OSSL_PARAM_BLD_push_BN(builder.get(), OSSL_PKEY_PARAM_RSA_E, exponent.get()), "RSA");
  const Owner<OSSL_PARAM, OSSL_PARAM_free> parameters(
      check(OSSL_PARAM_BLD_to_param(builder.get()), "RSA"));
  const KeyContext context(check(EVP_PKEY_CTX_new_from_name(nullptr, "RSA", nullptr), "RSA"));
  EVP_PKEY* made = nullptr;
  check(EVP_PKEY_fromdata_init(context.get()), "RSA");
  check(EVP_PKEY_fromdata(context.get(), &made, EVP_PKEY_PUBLIC_KEY, parameters.get()), "RSA");
  return Key(made);
}

BN_CTX* scratch() {
  thread_local const Owner<BN_CTX, BN_CTX_free> context(check(BN_CTX_new(), "allocating"));
  return context.get();
}

}  // namespace ediseal::token::openssl

#pragma once

#include <openssl/bn.h>
#include <openssl/evp.h>

#include <openssl/err.h>
#include <memory>
#include <string>

#include "ediseal/token/bytes.h"
#include "ediseal/token/host/rsa.h"

/// Owners and error handling for OpenSSL's C interface.
namespace ediseal::token::openssl {

template <auto Free>
struct Deleter {
  template <class Object>
  void operator()(Object* object) const {
    Free(object);
  }
};

template <class Object, auto Free>
using Owner = std::unique_ptr<Object, Deleter<Free>>;

using Number = Owner<BIGNUM, BN_free>;
using Key = Owner<EVP_PKEY, EVP_PKEY_free>;
using KeyContext = Owner<EVP_PKEY_CTX, EVP_PKEY_CTX_free>;

/// Throws TokenError, with OpenSSL's reason, unless `result` is positive.
void check(int result, const char* operation);

template <class Object>
Object* check(Object* object, const char* operation) {
  check(object != nullptr ? 1 : 0, operation);
  return object;
}

/// Null unless all of `der` is one such object.
template <class Object, auto Decode, auto Free>
[[nodiscard]] Owner<Object, Free> from_der(ByteView der) {
  const unsigned char* at = der.data();
  Owner<Object, Free> object(Decode(nullptr, &at, static_cast<long>(der.size())));
  ERR_clear_error();
  if (at != der.data() + der.size()) object.reset();
  return object;
}

template <class Encode, class Object>
[[nodiscard]] Bytes to_der(Encode encode, Object* object) {
  unsigned char* encoded = nullptr;
  const int size = encode(object, &encoded);
  check(size, "encoding");
  Bytes der(encoded, encoded + size);
  OPENSSL_free(encoded);
  return der;
}

/// Returns what `print` writes to a BIO.
template <class Print>
std::string printed(Print print) {
  const Owner<BIO, BIO_free> memory(check(BIO_new(BIO_s_mem()), "allocating"));
  print(memory.get());
  ERR_clear_error();
  char* text = nullptr;
  const long size = BIO_get_mem_data(memory.get(), &text);
  return {text, text + size};
}

/// A distinguished name as RFC 4514 writes it, in UTF-8.
[[nodiscard]] std::string name_text(const X509_NAME* name);

[[nodiscard]] Number number(ByteView big_endian = {});
[[nodiscard]] Number small_number(BN_ULONG value);
/// Big-endian, left-padded to `size`.
[[nodiscard]] Bytes bytes_of(const BIGNUM* number, std::size_t size = 0);
[[nodiscard]] Key key_of(const RsaPublicKey& key);
/// This thread's scratch space for arithmetic.
[[nodiscard]] BN_CTX* scratch();

}  // namespace ediseal::token::openssl

#include "ediseal/token/host/openssl.h"

#include <openssl/err.h>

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

Bytes bytes_of(const BIGNUM* number, std::size_t size) {
  Bytes bytes(std::max(size, static_cast<std::size_t>(BN_num_bytes(number))));
  BN_bn2binpad(number, bytes.data(), static_cast<int>(bytes.size()));
  return bytes;
}

BN_CTX* scratch() {
  thread_local const Owner<BN_CTX, BN_CTX_free> context(check(BN_CTX_new(), "allocating"));
  return context.get();
}

}  // namespace ediseal::token::openssl

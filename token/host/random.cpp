#include "ediseal/token/host/random.h"

#include <openssl/rand.h>

#include "ediseal/token/host/openssl.h"

namespace ediseal::token {

Bytes random_bytes(std::size_t size) {
  Bytes bytes(size);
  openssl::check(RAND_bytes_ex(nullptr, bytes.data(), size, 0), "drawing random bytes");
  return bytes;
}

Secret random_secret(std::size_t size) {
  Secret secret(size);
  openssl::check(RAND_priv_bytes_ex(nullptr, secret.expose().data(), size, 0), "drawing a key");
  return secret;
}

}  // namespace ediseal::token

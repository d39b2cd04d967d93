#include "ediseal/token/suite.h"

#include <array>

namespace ediseal::token {

std::string Suite::description() const {
  static constexpr std::array ciphers{"DES-CBC", "triple DES CBC", "AES-256-GCM"};
  static constexpr std::array transports{"raw RSA", "PKCS#1 v1.5", "OAEP with "};
  return std::string(ciphers.at(static_cast<std::size_t>(cipher))) + " under " +
         transports.at(static_cast<std::size_t>(transport)) +
         std::string(transport == Transport::oaep ? name(oaep_hash) : "");
}

}  // namespace ediseal::token

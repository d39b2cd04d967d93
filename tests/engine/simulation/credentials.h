#pragma once

#include <filesystem>

#include "ediseal/engine/exchange/operations.h"

namespace ediseal::simulation {

/// When every simulated life begins.
inline constexpr Time first_day = std::chrono::sys_days(std::chrono::year(2030) / 1 / 7);

struct CertifiedKey {
  std::string name;
  CertificatePtr certificate;
  CertificatePtr notice;  ///< Revokes the certificate. A party's last key has none.
};

struct KeyHolder {
  std::string id;
  std::shared_ptr<token::Token> token;
  std::vector<CertifiedKey> keys;  ///< Each succeeds the one before. The last outlasts any life.
};

/// The tokens, keys and certificates of all lives. Keys are slow to make, so they are made once,
/// and a party learns of a certificate or a revocation only when an event says so.
struct Credentials {
  explicit Credentials(const std::filesystem::path& folder);

  std::shared_ptr<token::PinSource> pins;
  CertificatePtr root;
  KeyHolder payer;
  KeyHolder bank;
  KeyHolder teller;  ///< A person at the payer's, who signs some orders before they are sent.
};

}  // namespace ediseal::simulation

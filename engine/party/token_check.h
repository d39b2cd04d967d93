#pragma once

#include <string>
#include <vector>

#include "ediseal/token/token.h"

namespace ediseal {

/// What a token can serve, found by real operations: its list of mechanisms proves little.
struct Ability {
  std::string name;  ///< Of a profile or a suite.
  bool works = false;
  std::string session_keys;  ///< Of a suite that works: "token" or "host".
  std::string advice;        ///< What to set, or why it does not work.
};

struct TokenCheck {
  token::TokenInfo token;
  std::vector<std::string> keys;  ///< Those that were tried.
  std::vector<Ability> profiles;
  std::vector<Ability> suites;
};

/// Uses the token's own keys, or else one that ends with the connection. The first PIN that is
/// refused ends the check.
[[nodiscard]] TokenCheck check_token(token::Token& token);

}  // namespace ediseal

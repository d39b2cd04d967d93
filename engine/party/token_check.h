#pragma once

#include <string>
#include <vector>

#include "ediseal/token/token.h"

namespace ediseal {

/// Whether a token can serve one profile or suite. This is found by real operations, because a
/// token's list of mechanisms is unreliable.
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

/// Tests the token with its own keys, or else with a temporary key. The first refused
/// PIN ends the check.
[[nodiscard]] TokenCheck check_token(token::Token& token);

}  // namespace ediseal

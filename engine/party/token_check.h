#pragma once

#include <string>
#include <vector>

#include "ediseal/token/token.h"

namespace ediseal {

/// Whether a token can serve one profile, suite or operation. This is found by real operations,
/// because a token's list of mechanisms is unreliable.
struct Ability {
  std::string name;  ///< Of a profile, a suite or an operation.
  bool works = false;
  std::string session_keys;  ///< Of a suite that works: "token" or "host".
  std::string advice;        ///< What to set, or why it does not work.
  bool tested = true;        ///< If it is false, `advice` says what the test lacked.
  /// About the largest message that the token itself can encipher and decipher; 0 if no limit was
  /// found.
  std::size_t largest = 0;
};

struct TokenCheck {
  token::TokenInfo token;
  std::vector<std::string> keys;  ///< Those that were tried.
  std::vector<Ability> profiles;
  std::vector<Ability> suites;
  std::vector<Ability> operations;  ///< Generate, backup, restore and archive.
  std::vector<token::UnusableKey> unusable;
};

/// Tests the token with its own keys, and with throwaway keys that end with the connection. The
/// first refused PIN ends the check.
[[nodiscard]] TokenCheck check_token(token::Token& token);
/// The same without making any key pair. What needs one is then not tested.
[[nodiscard]] TokenCheck check_token_with_own_keys(token::Token& token);

}  // namespace ediseal

#include "ediseal/engine/party/token_check.h"

#include <fmt/format.h>
#include <algorithm>

#include "ediseal/edifact/charset.h"
#include "ediseal/engine/config/agreement.h"
#include "ediseal/token/error.h"
#include "ediseal/token/host/cipher.h"
#include "ediseal/token/host/random.h"
#include "ediseal/token/host/rsa.h"

namespace ediseal {
namespace {

using token::SessionKeys;
using token::TokenError;

/// Returns why `operation` failed, or an empty string if it worked. A lost token or a refused PIN
/// says nothing about what the token can do, so those errors are rethrown.
template <class Operation>
std::string obstacle_to(Operation operation) {
  try {
    return operation() ? "" : "it reported success, with a wrong result";
  } catch (const TokenError& error) {
    if (error.kind() != TokenError::Kind::unsupported && error.kind() != TokenError::Kind::failed)
      throw;
    return error.what();
  }
}

class Checker {
 public:
  explicit Checker(token::Token& token) : token_(token), keys_(token.keys()) {}

  Ability profile(std::string_view name) {
    const Scheme scheme = make_agreement({}, {{"profile", std::string(name)}}).scheme;
    const token::PrivateKeyPtr key = key_for({.sign = true}, scheme.least_key_bits);
    if (!key)
      return {std::string(name),
              false,
              {},
              fmt::format("no key of {} bits signs, and {}", scheme.least_key_bits, no_key_)};
    const std::string obstacle = obstacle_to([&] {
      return !key->sign(token::digest(scheme.hash, "ediseal token check"), scheme.padding).empty();
    });
    return {std::string(name), obstacle.empty(), {}, obstacle};
  }

  Ability suite(std::string_view name) {
    const token::PrivateKeyPtr key = key_for({.cipher = true}, 0);
    if (!key) return {std::string(name), false, {}, "no key deciphers, and " + no_key_};
    token::Suite suite = make_agreement({}, {{"cipher", std::string(name)}}).suite;
    Ability ability = try_suite(*key, suite);
    if (ability.session_keys != "token" && suite.transport == token::Transport::oaep) {
      suite.oaep_hash = token::Hash::sha256;
      if (Ability other = try_suite(*key, suite);
          other.session_keys == "token" || (other.works && !ability.works)) {
        ability = std::move(other);
        ability.advice = "both parties set oaep-hash = sha256" +
                         (ability.advice.empty() ? "" : "; " + ability.advice);
      }
    }
    ability.name = name;
    return ability;
  }

  std::vector<std::string> tried;

 private:
  token::PrivateKeyPtr key_for(token::KeyUse use, std::size_t bits) {
    const auto fits = [&](const token::PrivateKeyPtr& key) {
      return key->public_key()->rsa() != nullptr && key->public_key()->bits() >= bits &&
             (use.sign ? key->use().sign : key->use().cipher);
    };
    if (std::ranges::none_of(keys_, fits) && no_key_.empty()) {
      no_key_ = obstacle_to([&] {
        return keys_.emplace_back(
                   token_.generate({.name = "(made for this check)", .passing = true})) != nullptr;
      });
      if (!no_key_.empty()) no_key_ = "none can be made: " + no_key_;
    }
    const auto found = std::ranges::find_if(keys_, fits);
    if (found == keys_.end()) return nullptr;
    const std::string title =
        edifact::display((*found)->name()) + ", " + (*found)->public_key()->description();
    if (std::ranges::count(tried, title) == 0) tried.push_back(title);
    return *found;
  }

  Ability try_suite(const token::PrivateKey& key, const token::Suite& suite) {
    const Bytes text = token::random_bytes(64);
    const Bytes iv = token::random_bytes(suite.iv_size());
    const token::Sealed from_host =
        seal_on_host(*key.public_key()->rsa(), suite, iv, token::fixed_text(text));
    const std::string on_token = obstacle_to([&] {
      return key.decipher(suite, SessionKeys::token, from_host) == text &&
             key.decipher(suite, SessionKeys::token,
                          token_.seal(key.public_key(), suite, iv, token::fixed_text(text))) ==
                 text;
    });
    if (on_token.empty()) return {.works = true, .session_keys = "token"};
    const std::string on_host =
        obstacle_to([&] { return key.decipher(suite, SessionKeys::host, from_host) == text; });
    if (on_host.empty())
      return {.works = true,
              .session_keys = "host",
              .advice =
                  "set session-keys = host, which lets each one-message key pass through host "
                  "memory, since " +
                  on_token};
    return {.advice = on_host};
  }

  token::Token& token_;
  std::vector<token::PrivateKeyPtr> keys_;
  std::string no_key_;
};

}  // namespace

TokenCheck check_token(token::Token& token) {
  TokenCheck check{token.info()};
  Checker checker(token);
  for (const std::string_view name : profile_names())
    check.profiles.push_back(checker.profile(name));
  for (const std::string_view name : suite_names) check.suites.push_back(checker.suite(name));
  check.keys = checker.tried;
  return check;
}

}  // namespace ediseal

#include "ediseal/engine/party/token_check.h"

#include <fmt/format.h>

#include <algorithm>

#include "ediseal/edifact/charset.h"
#include "ediseal/engine/config/agreement.h"
#include "ediseal/token/host/cipher.h"
#include "ediseal/token/host/random.h"
#include "ediseal/token/transfer.h"

namespace ediseal {
namespace {

using token::SessionKeys;
using token::TokenError;

Ability not_tested(std::string why) { return {.advice = std::move(why), .tested = false}; }

/// Runs one operation. A lost token or a refused PIN says nothing about what the token can do, so
/// those errors are rethrown.
template <class Operation>
Ability ability_to(Operation operation) {
  try {
    return operation() ? Ability{.works = true}
                       : Ability{.advice = "it reported success, with a wrong result"};
  } catch (const TokenError& error) {
    if (error.kind() == TokenError::Kind::usage)
      return not_tested(std::string(error.what()) + "; " + error.hint());
    if (error.kind() != TokenError::Kind::unsupported && error.kind() != TokenError::Kind::failed)
      throw;
    return {.advice = error.what()};
  }
}

/// Orders results from the worst on. A test that could not run may still hide a yes.
int merit_of(const Ability& ability) {
  if (!ability.works) return ability.tested ? 0 : 1;
  return ability.session_keys == "host" ? 2 : 3;
}

class TokenChecker {
 public:
  TokenChecker(token::Token& token, bool may_generate) : token_(token), keys_(token.keys()) {
    if (!may_generate) generation_ = not_tested("no key was to be made");
  }

  Ability profile(std::string_view name) {
    const Scheme scheme = make_agreement({}, {{"profile", std::string(name)}}).scheme;
    return best_of_keys({.sign = true}, scheme.least_key_bits, [&](const token::PrivateKey& key) {
      return ability_to([&] {
        return !key.sign(token::digest(scheme.hash, "ediseal token check"), scheme.padding).empty();
      });
    });
  }

  Ability suite(std::string_view name) {
    return best_of_keys({.cipher = true}, 0, [&](const token::PrivateKey& key) {
      token::Suite suite = make_agreement({}, {{"cipher", std::string(name)}}).suite;
      Ability ability = try_suite(key, suite);
      if (ability.session_keys == "token" || suite.transport != token::Transport::oaep)
        return ability;
      suite.oaep_hash = token::Hash::sha256;
      Ability other = try_suite(key, suite);
      other.advice =
          "both parties set oaep-hash = sha256" + (other.advice.empty() ? "" : "; " + other.advice);
      return merit_of(other) > merit_of(ability) ? other : ability;
    });
  }

  /// It comes last, because it takes the throwaway key's right to sign.
  std::vector<Ability> operations() {
    std::vector<Ability> found{generation(), backup()};
    // Only a key that this token has wrapped is at hand to try.
    found.push_back(
        found.back().works
            ? Ability{.works = true}
            : not_tested(
                  "it takes a backup from another token, and `ediseal-keys restore --drill`"));
    found.push_back(!throwaway_ ? not_tested("it takes a throwaway key") : ability_to([&] {
      token_.custody().restrict(throwaway_->public_key(), {{.cipher = true}});
      return true;
    }));
    if (!found.back().works && found.back().tested)
      found.back().advice += "; `ediseal-keys archive --home-only` still stops a home from signing";
    const std::array names{"generate", "backup", "restore", "archive"};
    for (std::size_t at = 0; at < names.size(); ++at) found.at(at).name = names.at(at);
    return found;
  }

  std::vector<std::string> tried;

 private:
  /// Makes the throwaway key when it is first needed.
  const Ability& generation() {
    if (generation_) return *generation_;
    // A TPM has room for very few keys at once, and lets go of those that were tried only at the
    // logout.
    if (!tried.empty()) token_.restart();
    generation_ = ability_to([&] {
      return (throwaway_ = token_.generate(
                  {.name = "ediseal check " + to_hex(token::random_bytes(4)), .passing = true})) !=
             nullptr;
    });
    if (!generation_->works && generation_->tested)
      generation_->advice +=
          "; make keys with the vendor's tool, and then run `ediseal-keys request`";
    return *generation_;
  }

  Ability backup() {
    if (!generation().tested) return generation();
    Ability ability = ability_to([&] {
      rehearse_backup(token_, {}, true);
      return true;
    });
    if (!ability.works) {
      ability.advice += "; use the vendor's own backup, or a second key";
      return ability;
    }
    std::vector<std::string_view> names;
    for (const token::Wrapping wrapping : token_.custody().wrappings())
      names.push_back(name(wrapping));
    ability.advice = fmt::format("it wraps by {}", fmt::join(names, ", "));
    return ability;
  }

  /// A key may be bound to one padding, or to a PIN of its own, so several are tried.
  template <class Test>
  Ability best_of_keys(token::KeyUse use, std::size_t bits, Test test) {
    constexpr std::size_t most_keys = 6;
    std::vector<token::PrivateKeyPtr> fitting = keys_;
    std::erase_if(fitting, [&](const token::PrivateKeyPtr& key) {
      return key->public_key()->rsa() == nullptr || key->public_key()->bits() < bits ||
             !(use.sign ? key->use().sign : key->use().cipher);
    });
    if (fitting.empty() && generation().works) fitting.push_back(throwaway_);
    if (fitting.empty())
      return not_tested(use.sign
                            ? fmt::format("the token has no RSA key of {} bits that signs", bits)
                            : "the token has no RSA key that deciphers");
    std::stable_partition(fitting.begin(), fitting.end(),
                          [&](const token::PrivateKeyPtr& key) { return key->use() == use; });
    fitting.resize(std::min(fitting.size(), most_keys));
    std::optional<Ability> best;
    for (const token::PrivateKeyPtr& key : fitting) {
      const std::string title =
          (key == throwaway_ ? "(made for this check)" : edifact::display(key->name())) + ", " +
          key->public_key()->description();
      if (std::ranges::count(tried, title) == 0) tried.push_back(title);
      if (Ability ability = test(*key); !best || merit_of(ability) > merit_of(*best))
        best = std::move(ability);
      if (best->works) break;
    }
    return *best;
  }

  Ability round_trip_on_token(const token::PrivateKey& key, const token::Suite& suite,
                              std::size_t size) {
    const Bytes text(size, 'x');
    const Bytes iv = token::random_bytes(suite.iv_size());
    return ability_to([&] {
      return key.decipher(suite, SessionKeys::token,
                          token_.seal(key.public_key(), suite, iv, token::fixed_text(text))) ==
             text;
    });
  }

  /// Returns 0 if the largest message that a CIPHER holds passes. Of the slow old ciphers, less is
  /// tried.
  std::size_t find_largest(const token::PrivateKey& key, const token::Suite& suite) {
    constexpr std::size_t step = 256;
    std::size_t fails = suite.tag_size() != 0 ? std::size_t{5} << 20 : std::size_t{128} << 10;
    if (round_trip_on_token(key, suite, fails).works) return 0;
    std::size_t passes = 64;
    while (fails - passes > std::max(step, passes / 16)) {
      const std::size_t middle = std::min(passes * 4, (passes + fails) / 2) / 8 * 8;
      (round_trip_on_token(key, suite, middle).works ? passes : fails) = middle;
    }
    return passes;
  }

  Ability try_suite(const token::PrivateKey& key, const token::Suite& suite) {
    const Bytes text = token::random_bytes(64);
    const token::Sealed from_host =
        seal_on_host(*key.public_key()->rsa(), suite, token::random_bytes(suite.iv_size()),
                     token::fixed_text(text));
    Ability on_token =
        ability_to([&] { return key.decipher(suite, SessionKeys::token, from_host) == text; });
    if (on_token.works) on_token = round_trip_on_token(key, suite, text.size());
    if (on_token.works) {
      const std::size_t largest = find_largest(key, suite);
      return {.works = true,
              .session_keys = "token",
              .advice = largest == 0 ? ""
                                     : fmt::format("only for messages of up to about {} bytes; for "
                                                   "larger ones, set session-keys = host",
                                                   largest),
              .largest = largest};
    }
    Ability on_host =
        ability_to([&] { return key.decipher(suite, SessionKeys::host, from_host) == text; });
    if (!on_host.works) return on_host;
    return {.works = true,
            .session_keys = "host",
            .advice =
                "set session-keys = host, which lets each one-message key pass through host "
                "memory, since " +
                on_token.advice};
  }

  token::Token& token_;
  std::vector<token::PrivateKeyPtr> keys_;
  token::PrivateKeyPtr throwaway_;
  std::optional<Ability> generation_;
};

TokenCheck run_token_checks(token::Token& token, bool may_generate) {
  TokenCheck check{token.info()};
  TokenChecker checker(token, may_generate);
  for (const std::string_view name : profile_names())
    check.profiles.emplace_back(checker.profile(name)).name = name;
  for (const std::string_view name : suite_names)
    check.suites.emplace_back(checker.suite(name)).name = name;
  check.operations = checker.operations();
  check.keys = checker.tried;
  check.unusable = token.unusable_keys();
  return check;
}

}  // namespace

TokenCheck check_token(token::Token& token) { return run_token_checks(token, true); }

TokenCheck check_token_with_own_keys(token::Token& token) { return run_token_checks(token, false); }

}  // namespace ediseal

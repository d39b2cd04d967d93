#pragma once

#include <functional>
#include <map>
#include <mutex>
#include <optional>
#include <string>
#include <vector>

#include "ediseal/token/pkcs11/attributes.h"
#include "ediseal/token/pkcs11/call_error.h"

namespace ediseal::token::pkcs11 {

/// Whether the token has refused what was asked of it. The other failures are about its state or
/// the PIN, and say nothing of what it can do. Tokens use any code for a refusal.
[[nodiscard]] bool is_refusal(const TokenError& error);

/// What one token has been found to accept. Tokens contradict each other, so wherever there are
/// several ways to ask for a thing, they are tried in turn. Nothing ever depends on a token's name
/// or its list of mechanisms. Threads may share it.
class Habits {
 public:
  /// The first of `count` ways for which `test` returns. The tests for one `question` run once,
  /// unless all are refused; then the first refusal is thrown.
  std::size_t learn(const std::string& question, std::size_t count,
                    const std::function<void(std::size_t way)>& test);

  /// Returns what `attempt` returns for the first of `ways` that the token takes. The way that it
  /// took last for this `question` is tried first.
  template <class Way, class Attempt>
  auto first_taken(const std::string& question, const std::vector<Way>& ways, Attempt attempt) {
    std::optional<decltype(attempt(ways.front()))> result;
    try_each(question, ways.size(), [&](std::size_t way) { result.emplace(attempt(ways[way])); });
    return std::move(*result);
  }

 private:
  [[nodiscard]] std::optional<std::size_t> known(const std::string& question);
  std::size_t try_each(const std::string& question, std::size_t count,
                       const std::function<void(std::size_t way)>& attempt);

  std::mutex mutex_;
  std::map<std::string, std::size_t> ways_;
};

/// An object that anyone may read, and the same as a private one. CloudHSM takes only the second,
/// and nShield only the first.
[[nodiscard]] std::vector<Attributes> either_visibility(const Attributes& attributes);

/// A secret key to unwrap, without its length and with it. SoftHSM refuses the length, and Luna
/// demands it.
[[nodiscard]] std::vector<Attributes> either_length(const Attributes& attributes, std::size_t size);

/// The two templates of a key pair.
struct PairTemplates {
  Attributes public_key;
  Attributes private_key;
};

/// The ways to ask for a key pair, from the fullest to the plainest. None gives up an attribute
/// that protects the private key. With `plain`, the key neither wraps nor unwraps: a YubiHSM makes
/// a key that unwraps into one that can do nothing else.
[[nodiscard]] std::vector<PairTemplates> pair_variants(PairTemplates wanted, bool plain);

}  // namespace ediseal::token::pkcs11

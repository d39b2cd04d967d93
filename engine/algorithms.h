#pragma once

#include <optional>
#include <span>
#include <string_view>

#include "ediseal/edifact/security/layout.h"
#include "ediseal/token/public_key.h"

/// How the algorithms of token/ are named in segments and in settings.
namespace ediseal {

/// How a party signs. Nothing in a message can change it: a 94W header does not even say whether
/// its RSA is padded.
struct Scheme {
  token::Hash hash = token::Hash::sha256;
  token::Padding padding = token::Padding::pkcs1;
  std::size_t least_key_bits = 2048;

  /// False if any part of it can be broken.
  [[nodiscard]] bool is_strong() const;
};

struct HashEntry {
  std::string_view setting;
  token::Hash hash;
  edifact::Algorithm code;
  bool strong;  ///< A weak one works only where a profile or a setting names it.
};

[[nodiscard]] std::span<const HashEntry> known_hashes();
[[nodiscard]] const HashEntry& entry_of(token::Hash hash);

/// The hash function that a USA names; nothing if it is not supported.
[[nodiscard]] std::optional<token::Hash> hash_of(const edifact::Usa& usa);

[[nodiscard]] edifact::Usa make_usa(edifact::AlgorithmUse use, edifact::Algorithm algorithm,
                                    edifact::Dialect dialect);
[[nodiscard]] edifact::Usa make_usa(edifact::AlgorithmUse use, token::Hash hash,
                                    edifact::Dialect dialect);

}  // namespace ediseal

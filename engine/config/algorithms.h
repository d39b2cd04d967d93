#pragma once

#include <optional>
#include <span>
#include <string_view>

#include "ediseal/edifact/security/layout.h"
#include "ediseal/token/public_key.h"
#include "ediseal/token/token.h"

/// How the algorithms of token/ are named in segments and in settings.
namespace ediseal {

/// How a party signs. Nothing in a message can change it: a 94W header does not even say whether
/// its RSA is padded.
struct Scheme {
  token::Hash hash = token::Hash::sha256;
  token::Padding padding = token::Padding::pkcs1;
  std::size_t least_key_bits = 2048;

  /// Returns false if any part of the scheme is weak enough to be broken.
  [[nodiscard]] bool is_strong() const;
  /// The hash for fingerprints, which must be computable without a key.
  [[nodiscard]] token::Hash plain_hash() const {
    return hash == token::Hash::des_cbc ? token::Hash::sha256 : hash;
  }
};

struct HashEntry {
  std::string_view setting;
  token::Hash hash;
  edifact::Algorithm code;
  bool strong;  ///< A weak algorithm is used only where a profile or a setting names it.
  /// For a hash without a code of its own: the name that goes with the code "mutually agreed".
  const char* agreed_name = nullptr;
};

[[nodiscard]] std::span<const HashEntry> known_hashes();
[[nodiscard]] const HashEntry& entry_of(token::Hash hash);

/// Return the algorithm that a USA names, or nothing if it is not supported.
[[nodiscard]] std::optional<token::Hash> hash_of(const edifact::Usa& usa);
[[nodiscard]] std::optional<token::Mac> mac_of(const edifact::Usa& usa);
[[nodiscard]] std::optional<token::Padding> padding_of(const edifact::Usa& usa);
/// The name of a USA's algorithm, whether it is supported or not. The 1996 draft names several
/// algorithms by their mode.
[[nodiscard]] std::string algorithm_name(const edifact::Usa& usa);
/// The value of a USA's parameter; empty if it has no such parameter.
[[nodiscard]] std::string parameter_text(const edifact::Usa& usa, edifact::ParameterKind kind);

[[nodiscard]] edifact::Usa make_usa(edifact::AlgorithmUse use, edifact::Algorithm algorithm,
                                    edifact::Dialect dialect);
[[nodiscard]] edifact::Usa make_usa(edifact::AlgorithmUse use, token::Hash hash,
                                    edifact::Dialect dialect);

[[nodiscard]] edifact::Usa make_usa(token::Mac mac, const std::string& key_name,
                                    edifact::Dialect dialect);
/// The USA for a signature. GS1 writes a mode for RSA, though none applies.
[[nodiscard]] edifact::Usa make_usa(token::Padding padding, bool as_gs1, edifact::Dialect dialect);

/// "hmac-sha256" or "iso8731". Throws Fault.
[[nodiscard]] token::Mac choose_mac(std::string_view setting);
[[nodiscard]] std::string mac_setting(token::Mac mac);

/// "rsa" or "dstu4145". Throws Fault.
[[nodiscard]] token::KeyAlgorithm choose_algorithm(std::string_view setting);

}  // namespace ediseal

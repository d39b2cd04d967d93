#include "ediseal/engine/algorithms.h"

#include <algorithm>
#include <array>

namespace ediseal {

std::span<const HashEntry> known_hashes() {
  using edifact::Algorithm;
  using token::Hash;
  static constexpr std::array entries{
      HashEntry{"sha256", Hash::sha256, Algorithm::sha256, true},
      HashEntry{"sha384", Hash::sha384, Algorithm::sha384, true},
      HashEntry{"sha512", Hash::sha512, Algorithm::sha512, true},
      HashEntry{"sha1", Hash::sha1, Algorithm::sha1, false},
      HashEntry{"md5", Hash::md5, Algorithm::md5, false},
  };
  return entries;
}

const HashEntry& entry_of(token::Hash hash) {
  return *std::ranges::find(known_hashes(), hash, &HashEntry::hash);
}

bool Scheme::is_strong() const {
  return entry_of(hash).strong && padding != token::Padding::raw &&
         least_key_bits >= Scheme().least_key_bits;
}

std::optional<token::Hash> hash_of(const edifact::Usa& usa) {
  const auto found = std::ranges::find(known_hashes(), usa.algorithm, &HashEntry::code);
  return found != known_hashes().end() ? std::optional(found->hash) : std::nullopt;
}

edifact::Usa make_usa(edifact::AlgorithmUse use, edifact::Algorithm algorithm,
                      edifact::Dialect dialect) {
  edifact::Usa usa{.use = use, .algorithm = algorithm, .algorithm_list = edifact::CodeList::un};
  if (dialect == edifact::Dialect::w94) {
    usa.mode = edifact::Mode::none;
    usa.mode_list = edifact::CodeList::un;
  }
  return usa;
}

edifact::Usa make_usa(edifact::AlgorithmUse use, token::Hash hash, edifact::Dialect dialect) {
  return make_usa(use, entry_of(hash).code, dialect);
}

}  // namespace ediseal

#pragma once

#include <algorithm>
#include <optional>
#include <string>
#include <string_view>

#include "ediseal/token/token.h"

namespace ediseal {

/// The 94W rights word (0546), AB-CCCC-DDD...: A is the key's use, B a level from 0 to 9, CCCC is
/// reserved, and the rest is the owner's.
struct Rights {
  token::KeyUse use{true, true};
  int level = 0;
};

/// Parses a rights word. An empty word gives the default, A0, and a malformed one gives nothing.
inline std::optional<Rights> parse_rights(std::string_view word) {
  if (word.empty()) return Rights{};
  const auto separated_at = [&](std::size_t at) { return word.size() <= at || word[at] == '-'; };
  const char level = word.size() > 1 ? word[1] : '0';
  if (word.find_first_of("ABCZ") != 0 || level < '0' || level > '9' || !separated_at(2) ||
      !separated_at(7) || word.size() > 35) {
    return std::nullopt;
  }
  return Rights{{word[0] == 'A' || word[0] == 'B', word[0] == 'A' || word[0] == 'C'}, level - '0'};
}

/// What follows the use and the level in a rights word.
inline std::string_view rights_tail(std::string_view word) {
  const bool has_level = word.size() > 1 && word[1] >= '0' && word[1] <= '9';
  return word.substr(std::min<std::size_t>(word.size(), has_level ? 2 : 1));
}

/// The owner's part of a rights word, which may be empty. It is nothing if the word is malformed.
inline std::optional<std::string_view> owner_part_of(std::string_view word) {
  constexpr std::size_t after_reserved = 5;
  const std::string_view tail = rights_tail(word);
  if (!tail.empty() && tail.front() != '-') return std::nullopt;
  if (const std::size_t dash = tail.find('-', 1); dash <= after_reserved)
    return tail.substr(dash + 1);
  if (tail.size() <= after_reserved) return std::string_view();
  if (tail[after_reserved] == '.') return tail.substr(after_reserved + 1);
  return std::nullopt;
}

/// Like parse_rights(), but for a word that others wrote. It may lack the level or the reserved
/// characters, and may have a full stop before the owner's part.
inline std::optional<Rights> read_rights(std::string_view word) {
  if (word.size() > 35 || !owner_part_of(word)) return std::nullopt;
  return parse_rights(word.substr(0, word.size() - rights_tail(word).size()));
}

}  // namespace ediseal

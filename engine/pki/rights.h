#pragma once

#include <optional>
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

}  // namespace ediseal

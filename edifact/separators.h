#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace ediseal::edifact {

/// The service characters of one interchange (ISO 9735-1, clause 5).
struct Separators {
  char component = ':';
  char element = '+';
  char terminator = '\'';
  std::optional<char> release = '?';
  std::optional<char> repetition;  ///< Syntax 4 only.

  /// The defaults of syntax level B before syntax 4: IS1, IS3 and IS4, and no release character.
  static Separators level_b() { return {'\x1F', '\x1D', '\x1C', std::nullopt, std::nullopt}; }

  [[nodiscard]] bool is_service(char c) const {
    return c == component || c == element || c == terminator || c == release || c == repetition;
  }

  /// CR and LF are layout wherever they stand, unless UNA makes them service characters.
  [[nodiscard]] bool is_break(char c) const { return (c == '\r' || c == '\n') && !is_service(c); }

  bool operator==(const Separators&) const = default;
};

/// Appends `value` with its service characters released.
/// Throws SyntaxError if it holds one and there is no release character.
void append_released(std::string& out, std::string_view value, const Separators& separators);

/// Spells whole segments in other service characters. Empty elements stay where they are, so
/// translating back restores the bytes, which a certificate's signature relies on.
[[nodiscard]] std::string translate(std::string_view segments, const Separators& from,
                                    const Separators& to);

}  // namespace ediseal::edifact

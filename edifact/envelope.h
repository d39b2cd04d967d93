#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "ediseal/edifact/separators.h"

namespace ediseal::edifact {

/// The kinds of structure, from the inside out. A package stands where a message can.
enum class Level { message, package, group, interchange };

[[nodiscard]] std::string name(Level level);

/// A party's identification in UNB (S002, S003).
struct Address {
  std::string id;
  std::string qualifier;
};

/// What UNA and UNB say. A message without an interchange has one of these too, with no `header`.
struct Interchange {
  Separators separators;
  std::string advice;  ///< UNA without layout, if there is one.
  std::string header;  ///< UNB without layout.
  std::string charset;
  int version = 3;
  Address sender;
  Address recipient;
  std::string reference;
  bool test = false;  ///< The test indicator (0035) is set.

  /// The decimal mark that UNA gives; nothing without UNA.
  [[nodiscard]] std::optional<char> decimal_mark() const {
    return advice.size() > 5 ? std::optional(advice[5]) : std::nullopt;
  }
  [[nodiscard]] bool bare() const { return header.empty(); }
};

/// Reads the values of `header` (UNB). `separators` lack the repetition separator, which follows
/// from `advice` and the syntax version.
[[nodiscard]] Interchange parse_interchange(std::string_view header, std::string_view advice,
                                            const Separators& separators);

/// Parses a number that is all digits, with leading zeros allowed. Returns nothing for any other
/// text.
[[nodiscard]] std::optional<std::uint64_t> parse_number(std::string_view digits);

/// Returns UNT, UNE or UNZ with another count. A count that was padded with zeros keeps its width.
[[nodiscard]] std::string with_count(std::string_view trailer, std::uint64_t count,
                                     const Separators& separators);

/// UNZ for an interchange of one message.
[[nodiscard]] std::string single_trailer(const Interchange& interchange);

}  // namespace ediseal::edifact

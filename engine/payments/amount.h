#pragma once

#include <compare>
#include <optional>
#include <string>
#include <string_view>

namespace ediseal {

/// An exact sum of money, with its sign.
class Amount {
 public:
  /// Reads an optional minus, up to 18 digits, then a comma or a point and up to 6 more. Returns
  /// nothing for any other text. UNA's decimal mark plays no part, since no signature covers it.
  [[nodiscard]] static std::optional<Amount> parse(std::string_view text);

  Amount& operator+=(const Amount& other);
  // NOLINTNEXTLINE(modernize-use-nullptr): it takes the comparison with 0 for one with a pointer.
  auto operator<=>(const Amount&) const = default;

  [[nodiscard]] bool is_negative() const { return value_ < 0; }

  /// For a person: "-12 000.50".
  [[nodiscard]] std::string text() const;
  /// For a program: "-12000.50".
  [[nodiscard]] std::string plain() const;

 private:
  __extension__ using Millionths = __int128;

  Millionths value_ = 0;
};

}  // namespace ediseal

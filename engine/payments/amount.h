#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace ediseal {

/// A sum of money, exact. It is never negative: one payment must not hide another in a total.
class Amount {
 public:
  /// Up to 18 digits, then a comma or a point and up to 6 more. Nothing for any other text.
  [[nodiscard]] static std::optional<Amount> parse(std::string_view text);

  Amount& operator+=(const Amount& other);
  bool operator==(const Amount&) const = default;

  /// "12 000.50"
  [[nodiscard]] std::string text() const;

 private:
  __extension__ using Millionths = unsigned __int128;

  Millionths value_ = 0;
};

}  // namespace ediseal

#include "ediseal/engine/payments/amount.h"

#include <fmt/format.h>
#include <algorithm>

#include "ediseal/edifact/envelope.h"

namespace ediseal {

std::optional<Amount> Amount::parse(std::string_view text) {
  const bool negative = text.starts_with('-');
  if (negative) text.remove_prefix(1);
  const std::size_t mark = std::min(text.find_first_of(".,"), text.size());
  const std::string_view fraction = text.substr(std::min(mark + 1, text.size()));
  if (mark > 18 || fraction.size() > 6 || mark + fraction.size() == 0) return std::nullopt;
  const auto units = edifact::parse_number("0" + std::string(text.substr(0, mark)));
  const auto millionths =
      edifact::parse_number(std::string(fraction).append(6 - fraction.size(), '0'));
  if (!units || !millionths) return std::nullopt;
  Amount amount;
  amount.value_ = Millionths{*units} * 1'000'000 + *millionths;
  if (negative) amount.value_ = -amount.value_;
  return amount;
}

Amount& Amount::operator+=(const Amount& other) {
  value_ += other.value_;
  return *this;
}

std::string Amount::text() const {
  const Millionths size = is_negative() ? -value_ : value_;
  std::string units = fmt::format("{}", size / 1'000'000);
  for (std::size_t at = units.size(); at > 3;) units.insert(at -= 3, " ");
  std::string fraction = fmt::format("{:06}", size % 1'000'000);
  while (fraction.size() > 2 && fraction.back() == '0') fraction.pop_back();
  return (is_negative() ? "-" : "") + units + "." + fraction;
}

std::string Amount::plain() const {
  std::string digits = text();
  std::erase(digits, ' ');
  return digits;
}

}  // namespace ediseal

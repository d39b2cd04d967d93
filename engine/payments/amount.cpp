#include "ediseal/engine/payments/amount.h"

#include <fmt/format.h>
#include <algorithm>

#include "ediseal/edifact/envelope.h"

namespace ediseal {

std::optional<Amount> Amount::parse(std::string_view text) {
  const std::size_t mark = std::min(text.find_first_of(".,"), text.size());
  const std::string_view fraction = text.substr(std::min(mark + 1, text.size()));
  if (mark > 18 || fraction.size() > 6 || mark + fraction.size() == 0) return std::nullopt;
  const auto units = edifact::parse_number("0" + std::string(text.substr(0, mark)));
  const auto millionths =
      edifact::parse_number(std::string(fraction).append(6 - fraction.size(), '0'));
  if (!units || !millionths) return std::nullopt;
  Amount amount;
  amount.value_ = Millionths{*units} * 1'000'000 + *millionths;
  return amount;
}

Amount& Amount::operator+=(const Amount& other) {
  value_ += other.value_;
  return *this;
}

std::string Amount::text() const {
  std::string units = fmt::format("{}", value_ / 1'000'000);
  for (std::size_t at = units.size(); at > 3;) units.insert(at -= 3, " ");
  std::string fraction = fmt::format("{:06}", value_ % 1'000'000);
  while (fraction.size() > 2 && fraction.back() == '0') fraction.pop_back();
  return units + "." + fraction;
}

}  // namespace ediseal

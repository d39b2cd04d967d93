#include "ediseal/edifact/envelope.h"

#include <array>
#include <charconv>

#include "ediseal/edifact/error.h"
#include "ediseal/edifact/fields.h"

namespace ediseal::edifact {

std::string name(Level level) {
  static constexpr std::array names{"message", "package", "group", "interchange"};
  return names.at(static_cast<std::size_t>(level));
}

Interchange parse_interchange(std::string_view header, std::string_view advice,
                              const Separators& separators) {
  Interchange interchange;
  interchange.separators = separators;
  interchange.advice = advice;
  interchange.header = header;

  const auto version = parse_number(Fields(header, separators).at(1, 1));
  if (version && *version >= 1 && *version <= 4) interchange.version = static_cast<int>(*version);
  const char repetition = advice.empty() ? '*' : advice[7];
  if (interchange.version == 4 && repetition != ' ') {
    if (separators.is_service(repetition) || (repetition >= '0' && repetition <= '9') ||
        (repetition >= 'A' && repetition <= 'Z')) {
      throw SyntaxError("UNA's repetition separator is a letter, a digit or another separator");
    }
    interchange.separators.repetition = repetition;
  }

  const Fields fields(header, interchange.separators);
  interchange.charset = fields.at(1);
  const auto party = [&](std::size_t element) {
    // Some banks' files name a party only by its routing address (0008, 0014).
    return Address{fields.at(element, fields.at(element).empty() ? 2 : 0), fields.at(element, 1)};
  };
  interchange.sender = party(2);
  interchange.recipient = party(3);
  interchange.test = !fields.at(11).empty() && fields.at(11) != "0";
  interchange.reference = fields.at(5);
  return interchange;
}

std::optional<std::uint64_t> parse_number(std::string_view digits) {
  std::uint64_t number = 0;
  const char* const end = digits.data() + digits.size();
  const auto [stop, error] = std::from_chars(digits.data(), end, number);
  return error == std::errc{} && stop == end ? std::optional(number) : std::nullopt;
}

std::string with_count(std::string_view trailer, std::uint64_t count,
                       const Separators& separators) {
  const std::string old = Fields(trailer, separators).at(1);
  if (parse_number(old) == count) return std::string(trailer);
  std::string digits = std::to_string(count);
  if (old.starts_with('0') && old.size() > digits.size()) {
    digits.insert(0, old.size() - digits.size(), '0');
  }
  return replace_element(trailer, 1, digits, separators);
}

std::string single_trailer(const Interchange& interchange) {
  return Fields("UNZ").set(1, "1").set(2, interchange.reference).write(interchange.separators);
}

}  // namespace ediseal::edifact

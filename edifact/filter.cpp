#include "ediseal/edifact/filter.h"
#include "ediseal/edifact/error.h"

#include <array>
#include <stdexcept>

namespace ediseal::edifact {
namespace {

using Octets = std::vector<std::uint8_t>;

/// The digits of a positional notation.
class Alphabet {
 public:
  constexpr explicit Alphabet(std::string_view digits, std::string_view variants = {})
      : digits_(digits) {
    values_.fill(invalid);
    for (const std::string_view spelling : {digits, variants}) {
      for (std::size_t value = 0; value < spelling.size(); ++value) {
        values_[static_cast<unsigned char>(spelling[value])] = static_cast<std::uint8_t>(value);
      }
    }
  }

  /// The value of a digit; 255 if `c` is not one.
  [[nodiscard]] std::uint8_t value_of(char c) const {
    return values_[static_cast<unsigned char>(c)];
  }

  /// Appends `number` as `width` digits.
  void append(std::string& out, std::uint32_t number, std::size_t width) const {
    const auto base = static_cast<std::uint32_t>(digits_.size());
    out.resize(out.size() + width);
    for (auto digit = out.rbegin(); width-- != 0; ++digit, number /= base) {
      *digit = digits_[number % base];
    }
  }

  /// Appends the number that `text` spells as `width` bytes; false if it is none, or too large.
  bool parse(std::string_view text, std::size_t width, Octets& out) const {
    std::uint32_t number = 0;
    for (const char c : text) {
      const std::uint8_t value = value_of(c);
      if (value == invalid) return false;
      number = number * static_cast<std::uint32_t>(digits_.size()) + value;
    }
    if (number >> (8 * width) != 0) return false;
    while (width-- != 0) out.push_back(static_cast<std::uint8_t>(number >> (8 * width)));
    return true;
  }

 private:
  static constexpr std::uint8_t invalid = 0xFF;
  std::string_view digits_;
  std::array<std::uint8_t, 256> values_{};
};

constexpr Alphabet hex_digits("0123456789ABCDEF", "0123456789abcdef");
// The alphabet of the EDA filter (ISO/CD 9735-5, F.4).
constexpr Alphabet eda_digits("0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ(),-./=");
constexpr Alphabet base64_digits(
    "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/");

/// The big-endian number in `width` bytes from `at`, with zeros past the end.
std::uint32_t number_at(std::span<const std::uint8_t> bytes, std::size_t at, std::size_t width) {
  std::uint32_t number = 0;
  for (std::size_t i = at; i < at + width; ++i) {
    number = number << 8U | (i < bytes.size() ? bytes[i] : 0U);
  }
  return number;
}

bool decode_hex(std::string_view text, Octets& out) {
  const std::size_t odd = text.size() % 2;
  if (odd != 0 && !hex_digits.parse(text.substr(0, 1), 1, out)) return false;
  out.resize(odd + text.size() / 2);
  unsigned seen = 0;
  const char* digit = text.data() + odd;
  for (std::uint8_t& byte : std::span(out).subspan(odd)) {
    const unsigned high = hex_digits.value_of(*digit++);
    const unsigned low = hex_digits.value_of(*digit++);
    seen |= high | low;
    byte = static_cast<std::uint8_t>(high << 4U | low);
  }
  return seen < 16;
}

bool decode_eda(std::string_view text, Octets& out) {
  for (std::size_t at = 0; at < text.size(); at += 3) {
    const std::string_view group = text.substr(at, 3);
    if (group.size() == 1 || !eda_digits.parse(group, group.size() - 1, out)) return false;
  }
  return true;
}

// The EDC filter sets one bit in every byte. A flag byte before each group of seven records in
// which of them that bit was clear.
constexpr std::uint8_t edc_bit = 0x40;
constexpr std::array<std::uint8_t, 7> edc_flags{0x80, 0x20, 0x10, 0x08, 0x04, 0x02, 0x01};

std::string encode_edc(std::span<const std::uint8_t> bytes) {
  std::string out;
  for (std::size_t at = 0, control = 0; at < bytes.size(); ++at) {
    if (at % 7 == 0) {
      control = out.size();
      out += static_cast<char>(edc_bit);
    }
    if ((bytes[at] & edc_bit) == 0)
      out[control] = static_cast<char>(out[control] | edc_flags.at(at % 7));
    out += static_cast<char>(bytes[at] | edc_bit);
  }
  return out;
}

bool decode_edc(std::string_view text, Octets& out) {
  for (std::size_t at = 0; at < text.size(); ++at) {
    if (at % 8 == 0) continue;
    const bool was_clear = (text[at - at % 8] & edc_flags.at(at % 8 - 1)) != 0;
    out.push_back(static_cast<std::uint8_t>(was_clear ? text[at] & ~edc_bit : text[at]));
  }
  return encode_edc(out) == text;
}

bool decode_base64(std::string_view text, Octets& out) {
  if (text.size() % 4 != 0) return false;
  const std::size_t padding = text.ends_with("==") ? 2 : (text.ends_with('=') ? 1 : 0);
  const std::string whole = std::string(text.substr(0, text.size() - padding)).append(padding, 'A');
  for (std::size_t at = 0; at < whole.size(); at += 4) {
    if (!base64_digits.parse(std::string_view(whole).substr(at, 4), 3, out)) return false;
  }
  // The padding bits must be zero.
  if (number_at(out, out.size() - padding, padding) != 0) return false;
  out.resize(out.size() - padding);
  return true;
}

}  // namespace

bool is_supported(Filter filter) {
  return filter == Filter::hex || filter == Filter::eda || filter == Filter::edc ||
         filter == Filter::base64;
}

std::string encode(Filter filter, std::span<const std::uint8_t> bytes) {
  std::string out;
  out.reserve(bytes.size() * 2 + 2);
  switch (filter) {
    case Filter::hex:
      for (const std::uint8_t byte : bytes) hex_digits.append(out, byte, 2);
      return out;
    case Filter::eda:
      for (std::size_t at = 0; at < bytes.size(); at += 2) {
        const std::size_t width = at + 1 < bytes.size() ? 2 : 1;
        eda_digits.append(out, number_at(bytes, at, width), width + 1);
      }
      return out;
    case Filter::edc:
      return encode_edc(bytes);
    case Filter::base64: {
      for (std::size_t at = 0; at < bytes.size(); at += 3) {
        base64_digits.append(out, number_at(bytes, at, 3), 4);
      }
      const std::size_t padding = (3 - bytes.size() % 3) % 3;
      return out.replace(out.size() - padding, padding, padding, '=');
    }
    default:
      throw std::invalid_argument("unsupported filter");
  }
}

std::optional<Octets> decode(Filter filter, std::string_view text) {
  Octets out;
  out.reserve(text.size());
  const bool sound = (filter == Filter::hex && decode_hex(text, out)) ||
                     (filter == Filter::eda && decode_eda(text, out)) ||
                     (filter == Filter::edc && decode_edc(text, out)) ||
                     (filter == Filter::base64 && decode_base64(text, out));
  return sound ? std::optional(std::move(out)) : std::nullopt;
}

Filter filter_or_hex(Filter stated) { return stated == Filter::absent ? Filter::hex : stated; }

std::vector<std::uint8_t> unfilter(Filter stated, const std::string& text, const char* what) {
  const Filter filter = filter_or_hex(stated);
  if (!is_supported(filter))
    throw SyntaxError("the filter \"" + name(filter) + "\" is not supported");
  auto bytes = decode(filter, text);
  if (!bytes) throw SyntaxError(std::string(what) + " is not valid " + name(filter) + " text");
  return std::move(*bytes);
}

}  // namespace ediseal::edifact

#include "ediseal/edifact/charset.h"

#include <fmt/format.h>
#include <iconv.h>

#include <algorithm>
#include <array>
#include <cstdint>
#include <system_error>
#include <utility>

namespace ediseal::edifact {
namespace {

const char* iconv_name(std::string_view charset) {
  static constexpr std::array<std::pair<std::string_view, const char*>, 11> names{{
      {"UNOC", "ISO-8859-1"},
      {"UNOD", "ISO-8859-2"},
      {"UNOE", "ISO-8859-5"},
      {"UNOF", "ISO-8859-7"},
      {"UNOG", "ISO-8859-3"},
      {"UNOH", "ISO-8859-4"},
      {"UNOI", "ISO-8859-6"},
      {"UNOJ", "ISO-8859-8"},
      {"UNOK", "ISO-8859-9"},
      {"UNOL", "ISO-8859-15"},
      {"UNOQ", "ISO-8859-15"},
  }};
  for (const auto& [identifier, name] : names) {
    if (identifier == charset) return name;
  }
  return "UTF-8";
}

class Converter {
 public:
  Converter(const char* from, const char* to) : handle_(iconv_open(to, from)) {
    if (reinterpret_cast<std::intptr_t>(handle_) == -1) {
      throw std::system_error(errno, std::generic_category(), fmt::format("iconv {}", from));
    }
  }
  Converter(const Converter&) = delete;
  Converter& operator=(const Converter&) = delete;
  ~Converter() { iconv_close(handle_); }

  /// Converts from the front of `input` until `output` is full or a byte does not convert, and
  /// returns how many bytes it wrote.
  std::size_t convert(std::string_view& input, void* output, std::size_t capacity) {
    char* in = const_cast<char*>(input.data());
    char* out = static_cast<char*>(output);
    std::size_t in_left = input.size();
    std::size_t out_left = capacity;
    iconv(handle_, &in, &in_left, &out, &out_left);
    input.remove_prefix(input.size() - in_left);
    return capacity - out_left;
  }

 private:
  iconv_t handle_;
};

/// Controls, and the characters that are invisible or change the direction of text.
bool is_unsafe(wchar_t c) {
  return c < 0x20 || (c >= 0x7F && c <= 0x9F) || c == 0xAD || c == 0x61C ||
         (c >= 0x200B && c <= 0x200F) || (c >= 0x2028 && c <= 0x202E) ||
         (c >= 0x2060 && c <= 0x206F) || c == 0xFEFF || c >= 0xE0000;
}

std::string escape(std::uint32_t code) {
  return code <= 0xFF ? fmt::format("\\x{:02X}", code) : fmt::format("\\u{:04X}", code);
}

}  // namespace

std::string display(std::string_view bytes, std::string_view charset) {
  if (std::ranges::all_of(bytes, [](char c) { return c >= ' ' && c <= '~'; })) {
    return std::string(bytes);
  }
  Converter decoder(iconv_name(charset), "WCHAR_T");
  Converter encoder("WCHAR_T", "UTF-8");
  std::string out;
  while (!bytes.empty()) {
    wchar_t c = 0;
    // Convert one character at a time. Given the whole text, iconv would scan all the rest of it
    // for each character.
    std::string_view front = bytes.substr(0, 4);
    const std::size_t offered = front.size();
    if (decoder.convert(front, &c, sizeof c) == 0) {
      out += escape(static_cast<unsigned char>(bytes.front()));
      bytes.remove_prefix(1);
      continue;
    }
    bytes.remove_prefix(offered - front.size());
    if (is_unsafe(c)) {
      out += escape(static_cast<std::uint32_t>(c));
    } else {
      std::array<char, 4> encoded{};
      std::string_view wide(reinterpret_cast<const char*>(&c), sizeof c);
      out.append(encoded.data(), encoder.convert(wide, encoded.data(), encoded.size()));
    }
  }
  return out;
}

std::string excerpt(std::string_view bytes) {
  constexpr std::size_t length = 40;
  return '"' + display(bytes.substr(0, length)) + (bytes.size() > length ? "...\"" : "\"");
}

std::string shortened(std::string text, std::size_t longest) {
  if (text.size() <= longest) return text;
  while (longest != 0 && (static_cast<unsigned char>(text[longest]) & 0xC0U) == 0x80U) --longest;
  return text.substr(0, longest) + "...";
}

bool is_plain(std::string_view text, std::size_t longest) {
  return text.size() <= longest &&
         std::ranges::all_of(text, [](char c) { return c >= ' ' && c <= '~'; });
}

std::string lower_case(std::string text) {
  for (char& c : text) {
    if (c >= 'A' && c <= 'Z') c = static_cast<char>(c - 'A' + 'a');
  }
  return text;
}

std::optional<std::string> encode_text(std::string_view text, std::string_view charset) {
  std::string out(text.size(), '\0');
  out.resize(Converter("UTF-8", iconv_name(charset)).convert(text, out.data(), out.size()));
  return text.empty() ? std::optional(out) : std::nullopt;
}

}  // namespace ediseal::edifact

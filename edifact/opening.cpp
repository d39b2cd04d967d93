#include "ediseal/edifact/opening.h"

#include <algorithm>
#include <array>
#include <utility>

#include "ediseal/edifact/error.h"

namespace ediseal::edifact {
namespace {

using namespace std::string_view_literals;

constexpr std::size_t advice_length = 9;

bool is_alphanumeric(char c) {
  return (c >= '0' && c <= '9') || (c >= 'A' && c <= 'Z') || (c >= 'a' && c <= 'z');
}

/// Takes up to `count` characters from `at` on, stepping over line breaks.
std::string take(std::string_view text, std::size_t& at, std::size_t count) {
  std::string taken;
  for (; at < text.size() && taken.size() < count; ++at) {
    if (text[at] != '\r' && text[at] != '\n') taken += text[at];
  }
  return taken;
}

std::optional<Separators> parse_advice(std::string_view advice) {
  if (advice.size() != advice_length) return std::nullopt;
  Separators separators{advice[3], advice[4], advice[8], advice[6], std::nullopt};
  std::string used{separators.component, separators.element, separators.terminator};
  if (advice[6] == ' ') {
    separators.release.reset();
  } else {
    used += advice[6];
  }
  const bool sound = std::ranges::all_of(used, [&](char c) {
    return !is_alphanumeric(c) && c != ' ' && std::ranges::count(used, c) == 1;
  });
  return sound ? std::optional(separators) : std::nullopt;
}

/// Reads a UNA at `position`. It counts only if a header in its separators follows, because a
/// vendor's text may contain those letters too.
std::optional<Opening> advice_at(std::string_view text, std::size_t position) {
  std::size_t wrapped_end = position;
  const std::string wrapped = take(text, wrapped_end, advice_length);
  // A line break in UNA is either wrapping or one of the service characters.
  const std::array<std::pair<std::string_view, std::size_t>, 2> readings{
      {{wrapped, wrapped_end}, {text.substr(position, advice_length), position + advice_length}}};
  for (const auto& [advice, end] : readings) {
    const auto separators = parse_advice(advice);
    if (!separators) continue;
    std::size_t at = text.find_first_not_of(" \t\r\n", end);
    const std::string tag = take(text, at, 3);
    while (at < text.size() && separators->is_break(text[at])) ++at;
    if ((tag == "UNB" || tag == "UNH") && at < text.size() && text[at] == separators->element) {
      return Opening{position, *separators, std::string(advice), end - position};
    }
  }
  return std::nullopt;
}

bool starts_word(std::string_view text, std::size_t position) {
  return position == 0 || !is_alphanumeric(text[position - 1]);
}

}  // namespace

std::optional<Opening> find_opening(std::string_view text, const Separators& current) {
  for (std::size_t at = text.find('U'); at != std::string_view::npos; at = text.find('U', at + 1)) {
    std::size_t end = at;
    const std::string start = take(text, end, 4);
    if (start.starts_with("UNA")) {
      if (auto opening = advice_at(text, at)) return opening;
    }
    if (start == "UNB+") return Opening{at, {}, {}, 0};
    if (start == "UNB\x1D") return Opening{at, Separators::level_b(), {}, 0};
    if (start == std::string("UNH") + current.element && starts_word(text, at)) {
      return Opening{at, current, {}, 0};
    }
  }
  return std::nullopt;
}

void refuse_padding(std::string_view text, std::uint64_t offset) {
  if (text.starts_with('\x85'))
    throw SyntaxError(offset, "a mainframe's line end (0x85) stands between two segments",
                      "have the file written with CR or LF as line ends, or with none");
  if (text.starts_with('\0'))
    throw SyntaxError(offset, "NUL bytes (0x00) pad the space between two segments",
                      "have the file written or transferred without padding its records");
}

void check_outside_text(std::string_view text, std::uint64_t offset) {
  for (std::size_t at = text.find('U'); at != std::string_view::npos; at = text.find('U', at + 1)) {
    std::size_t end = at;
    const std::string start = take(text, end, 5);
    if (start.size() < 4 || !starts_word(text, at) || is_alphanumeric(start[3]) ||
        start[3] == ' ') {
      continue;
    }
    const std::string tag = start.substr(0, 3);
    if (tag == "UNA" && (start.size() == 4 || !is_alphanumeric(start[4]))) {
      constexpr std::size_t advice_size = 9;
      refuse_padding(text.substr(std::min(at + advice_size, text.size())),
                     offset + at + advice_size);
      throw SyntaxError(
          offset + at, "UNA is not followed by six distinct service characters and then UNB or UNH",
          "the usual form is UNA:+.? ' with a space before the last character");
    }
    if (tag == "UNB") {
      throw SyntaxError(offset + at, "UNB uses separators that no UNA declares");
    }
    if (start[3] == '+' && (tag == "UNG" || tag == "UNT" || tag == "UNE" || tag == "UNZ")) {
      throw SyntaxError(offset + at, tag + " stands outside any interchange or message",
                        "the header that belongs to it is missing or damaged");
    }
  }
}

void check_encoding(std::string_view start) {
  struct Mark {
    std::string_view bytes;
    const char* name;
  };
  static constexpr std::array encodings{
      Mark{"\xFF\xFE\0\0"sv, "UTF-32"}, Mark{"\0\0\xFE\xFF"sv, "UTF-32"},
      Mark{"U\0\0\0"sv, "UTF-32"},      Mark{"\0\0\0U"sv, "UTF-32"},
      Mark{"\xFF\xFE"sv, "UTF-16"},     Mark{"\xFE\xFF"sv, "UTF-16"},
      Mark{"U\0N\0"sv, "UTF-16"},       Mark{"\0U\0N"sv, "UTF-16"},
      Mark{"\xE4\xD5\xC1"sv, "EBCDIC"}, Mark{"\xE4\xD5\xC2"sv, "EBCDIC"},
      Mark{"\xE4\xD5\xC8"sv, "EBCDIC"}};
  // A mainframe puts four bytes before each record: two of length, and two of zero.
  if (start.size() > 6 && start.substr(2, 4) == "\0\0\xE4\xD5"sv) start.remove_prefix(4);
  for (const auto& [bytes, name] : encodings) {
    if (!start.starts_with(bytes)) continue;
    throw SyntaxError(0, std::string("the file is encoded in ") + name,
                      "a signature covers bytes, so nothing is converted here: save the file in "
                      "the character set that its UNB names");
  }
  if (start.starts_with("\x1F\x8B") || start.starts_with("PK\x03\x04")) {
    throw SyntaxError(0, "the file is compressed", "unpack it first");
  }
}

}  // namespace ediseal::edifact

#include "ediseal/provisioning/keys/share_file.h"

#include <fmt/format.h>
#include <algorithm>
#include <sstream>

#include "ediseal/edifact/error.h"
#include "ediseal/token/host/digest.h"

namespace ediseal::provisioning {
namespace {

using edifact::SyntaxError;

// A share is its version, the backup's mark, the threshold, its number, its value and a check
// value.
constexpr std::uint8_t share_version = 1;
constexpr std::size_t mark_at = 1;
constexpr std::size_t threshold_at = 5;
constexpr std::size_t number_at = 6;
constexpr std::size_t value_at = 7;
constexpr std::size_t check_at = 39;
constexpr std::size_t share_size = 44;
constexpr std::string_view share_digits = "0123456789ABCDEF";

Bytes check_value(const token::Secret& bytes) {
  return to_bytes(
      ByteView(token::digest(token::Hash::sha256, as_text(bytes.expose().first(check_at))).value)
          .first(share_size - check_at));
}

std::size_t digit_value(char typed) {
  const char c = static_cast<char>(std::toupper(static_cast<unsigned char>(typed)));
  if (c == 'I' || c == 'L') return 1;
  return c == 'O' ? 0 : share_digits.find(c);
}

}  // namespace

std::size_t read_digits(const token::Secret& typed, const std::string& what, token::Secret& bytes) {
  std::string_view text = as_text(typed.expose());
  if (text.starts_with("\xEF\xBB\xBF")) text.remove_prefix(3);
  if (text.find('\0') != std::string_view::npos)
    throw SyntaxError(what + " is not plain text; UTF-16, perhaps");
  std::size_t count = 0;
  bool comment = false;
  for (const char c : text) {
    comment = c == '#' || (comment && c != '\n' && c != '\r');
    if (comment || std::string_view(" \t\r\n-").find(c) != std::string_view::npos) continue;
    const std::size_t value = digit_value(c);
    if (value == std::string_view::npos)
      throw SyntaxError(fmt::format("group {} of {} has a character that is no hexadecimal digit",
                                    count / 4 + 1, what));
    if (count < 2 * bytes.size())
      bytes.expose()[count / 2] |= static_cast<std::uint8_t>(count % 2 == 0 ? value << 4U : value);
    ++count;
  }
  return count;
}

token::Secret write_share(const KeyShare& share, const std::string& heading) {
  token::Secret bytes(share_size);
  const std::span<std::uint8_t> place = bytes.expose();
  place[0] = share_version;
  std::ranges::copy(share.backup, &place[mark_at]);
  place[threshold_at] = share.threshold;
  place[number_at] = share.share.number;
  std::ranges::copy(share.share.value.expose(), &place[value_at]);
  std::ranges::copy(check_value(bytes), &place[check_at]);

  std::string comment;
  std::istringstream lines(heading);
  for (std::string line; std::getline(lines, line);) comment += "# " + line + "\n";
  token::Secret text(comment.size() + share_size / 2 * 5);
  auto out = std::ranges::copy(as_bytes(comment), text.expose().begin()).out;
  for (std::size_t at = 0; at < share_size; ++at) {
    *out++ = static_cast<std::uint8_t>(share_digits[place[at] / 16U]);
    *out++ = static_cast<std::uint8_t>(share_digits[place[at] % 16U]);
    if (at % 2 == 1) *out++ = (at + 1) % (share_size / 2) == 0 ? '\n' : ' ';
  }
  return text;
}

KeyShare read_share(const token::Secret& text) {
  token::Secret bytes(share_size);
  if (const std::size_t count = read_digits(text, "the share", bytes); count != 2 * share_size)
    throw SyntaxError(fmt::format("a share has {} digits, and this has {}", 2 * share_size, count));
  const ByteView place = bytes.expose();
  if (!std::ranges::equal(check_value(bytes), place.subspan(check_at)))
    throw SyntaxError("the share's check value is wrong",
                      "a digit is mistyped: compare each group with the paper");
  if (place[0] != share_version)
    throw SyntaxError("this program knows only version 1 of shares", "use a newer ediseal");
  if (place[number_at] == 0) throw SyntaxError("no share has the number 0");
  return {to_bytes(place.subspan(mark_at, threshold_at - mark_at)),
          place[threshold_at],
          {place[number_at], token::Secret(place.subspan(value_at, check_at - value_at))}};
}

void check_next_share(const KeyShare& share, const Bytes& mark,
                      const std::vector<KeyShare>& earlier) {
  if (share.backup != mark)
    throw SyntaxError(fmt::format("share {} is of another backup", share.share.number));
  if (std::ranges::any_of(
          earlier, [&](const KeyShare& each) { return each.share.number == share.share.number; }))
    throw SyntaxError(
        fmt::format("share {} has been given already; another is needed", share.share.number));
}

}  // namespace ediseal::provisioning

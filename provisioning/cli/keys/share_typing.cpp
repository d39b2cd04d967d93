#include "ediseal/provisioning/cli/keys/share_typing.h"

#include <fmt/format.h>
#include <algorithm>
#include <array>

#include "ediseal/edifact/error.h"
#include "ediseal/engine/cli/call.h"
#include "ediseal/engine/cli/terminal.h"

namespace ediseal::cli {
namespace {

using provisioning::KeyShare;
using token::Secret;

constexpr std::size_t digits_in_line = 44;

/// The bytes that the digits of one printed line, or of both, stand for.
Secret digits_of(const Secret& typed) {
  Secret bytes(digits_in_line);
  const std::size_t count = provisioning::read_digits(typed, "the share", bytes);
  if (count != digits_in_line && count != 2 * digits_in_line)
    throw edifact::SyntaxError(
        fmt::format("a share has {} digits, {} on each line, and this has {}", 2 * digits_in_line,
                    digits_in_line, count));
  bytes.truncate(count / 2);
  return bytes;
}

bool is_whole(const Secret& typed) { return digits_of(typed).size() == digits_in_line; }

/// Asks until the answer is one printed line, or both.
Secret ask_digits(const std::string& prompt) {
  for (;;) {
    Secret typed = ask_secret(prompt);
    try {
      static_cast<void>(digits_of(typed));
      return typed;
    } catch (const edifact::SyntaxError& error) {
      Call::tell(error.what());
    }
  }
}

Secret join_lines(const std::array<Secret, 2>& lines) {
  Secret both(lines[0].size() + 1 + lines[1].size());
  auto out = std::ranges::copy(lines[0].expose(), both.expose().begin()).out;
  *out++ = '\n';
  std::ranges::copy(lines[1].expose(), out);
  return both;
}

KeyShare ask_share(const std::string& prompt) {
  std::array<Secret, 2> lines{ask_digits(prompt), Secret()};
  if (is_whole(lines[0])) return provisioning::read_share(lines[0]);
  // The check value covers both lines, so it cannot tell which is wrong. They are asked in turn.
  std::string next = "Now its second line: ";
  for (std::size_t at = 1;; at = 1 - at) {
    lines.at(at) = ask_digits(next);
    if (is_whole(lines.at(at))) return provisioning::read_share(lines.at(at));
    try {
      return provisioning::read_share(join_lines(lines));
    } catch (const edifact::SyntaxError& error) {
      Call::tell(error.what());
    }
    next = at == 1 ? "Type its first line again: " : "Type its second line again: ";
  }
}

void show_briefly(const Secret& text) {
  show_secret(text, "\nCopy all of this onto paper, then press Enter. ");
}

/// Compares what was typed with `wanted` from `at` on. Returns how many bytes it proves.
std::size_t typed_back(const Secret& typed, const Secret& wanted, std::size_t at) {
  const Secret got = digits_of(typed);
  const std::size_t from = got.size() == wanted.size() ? 0 : at;
  const ByteView bytes = got.expose();
  const auto wrong = std::ranges::mismatch(bytes, wanted.expose().subspan(from)).in1;
  if (wrong != bytes.end())
    throw edifact::SyntaxError(
        fmt::format("group {} differs from what was shown; to see it again, just press Enter",
                    (wrong - bytes.begin()) / 2 + 1));
  return from + bytes.size();
}

}  // namespace

void log_in_first(std::vector<provisioning::TokenPtr> tokens,
                  const provisioning::TokenPtr& working) {
  if (!attended()) return;
  if (working) tokens.push_back(working);
  for (const provisioning::TokenPtr& token : tokens) static_cast<void>(token->custody().list());
}

void type_share(const provisioning::BackupFile& file, std::vector<KeyShare>& shares) {
  const std::string prompt = fmt::format(
      "Custodian {} of {}, type your share on one line: ", shares.size() + 1, file.threshold);
  for (;;) {
    try {
      KeyShare share = ask_share(prompt);
      check_next_share(share, file.mark(), shares);
      shares.push_back(std::move(share));
      return;
    } catch (const edifact::SyntaxError& error) {
      Call::tell(error.what());
    }
  }
}

void show_share(const KeyShare& share, const std::string& heading) {
  const Secret text = write_share(share, heading);
  const Secret wanted = digits_of(text);
  show_briefly(text);
  for (std::size_t proved = 0; proved < wanted.size();) {
    const Secret typed = ask_secret(fmt::format("Type the {} line of digits from your paper: ",
                                                proved == 0 ? "first" : "second"));
    try {
      if (typed.size() == 0) {
        show_briefly(text);
      } else {
        proved = typed_back(typed, wanted, proved);
      }
    } catch (const edifact::SyntaxError& error) {
      Call::tell(error.what());
    }
  }
}

}  // namespace ediseal::cli

#include "ediseal/engine/gateway/spool_names.h"

#include <fmt/format.h>

#include <algorithm>
#include <climits>

#include "ediseal/edifact/filter.h"
#include "ediseal/engine/base/error.h"

// A queued name has one of two forms. The plain one, NUMBER-SUBFOLDER%NAME, has exactly one '%'.
// The escaped one, NUMBER-%%PATH, holds any path, with %2F for each '/' and %25 for each '%'.
namespace ediseal {
namespace {

namespace fs = std::filesystem;

constexpr std::size_t number_width = 12;
constexpr std::size_t prefix_width = number_width + 1;
constexpr std::string_view escaped_mark = "%%";

std::string number_text(std::int64_t number) { return fmt::format("{:0{}}", number, number_width); }

std::optional<std::int64_t> leading_number(const std::string& name) {
  if (name.size() <= prefix_width || name[number_width] != '-') return std::nullopt;
  const auto number = edifact::parse_number(name.substr(0, number_width));
  return number ? std::optional(static_cast<std::int64_t>(*number)) : std::nullopt;
}

/// The last `longest` bytes of a name, or fewer if that would cut inside a UTF-8 character.
std::string end_of_name(const std::string& name, std::size_t longest) {
  std::size_t cut = name.size() - std::min(name.size(), longest);
  while (cut != 0 && cut < name.size() && (static_cast<unsigned char>(name[cut]) & 0xC0U) == 0x80U)
    ++cut;
  return name.substr(cut);
}

std::string plain_form(const fs::path& first) {
  const auto tamed = [](std::string name, std::size_t longest) {
    std::ranges::replace(name, '%', '_');
    return end_of_name(name, longest);
  };
  return tamed(first.parent_path(), 80) + "%" + tamed(first.filename(), 150);
}

std::string escape_path(const fs::path& path) {
  std::string text;
  for (const char c : path.native()) {
    if (c == '/' || c == '%') {
      text += c == '/' ? "%2F" : "%25";
    } else {
      text += c;
    }
  }
  return text;
}

fs::path unescape_path(std::string_view text) {
  std::string path;
  while (!text.empty()) {
    const bool slash = text.starts_with("%2F");
    path += slash ? '/' : text.front();
    text.remove_prefix(slash || text.starts_with("%25") ? 3 : 1);
  }
  return path;
}

std::string escaped_form(const fs::path& first) {
  // The longest name leaves room for the number and for endings such as ".txt".
  for (std::size_t longest = 220; longest >= 20; --longest) {
    std::string text = std::string(escaped_mark) +
                       escape_path(first.parent_path() / end_of_name(first.filename(), longest));
    if (prefix_width + text.size() <= NAME_MAX) return text;
  }
  throw Fault(Fault::Kind::input,
              first.string() + " is not taken, since the names of its folders are too long");
}

}  // namespace

std::string queued_name(const SpoolName& name, ResultNames style) {
  const bool escaped = style == ResultNames::keep || name.first.parent_path().has_parent_path();
  return number_text(name.number) + "-" +
         (escaped ? escaped_form(name.first) : plain_form(name.first));
}

std::optional<SpoolName> read_queued_name(const std::string& text) {
  const auto number = leading_number(text);
  const std::size_t mark = text.find('%');
  if (!number || mark == std::string::npos) return std::nullopt;
  const std::string rest = text.substr(prefix_width);
  const fs::path first =
      rest.starts_with(escaped_mark)
          ? unescape_path(rest.substr(escaped_mark.size()))
          : fs::path(text.substr(prefix_width, mark - prefix_width)) / text.substr(mark + 1);
  // A file that another program has put into a queue must not steer its results out of the spool.
  if (first.is_absolute() || std::count(first.begin(), first.end(), "..") != 0) return std::nullopt;
  return SpoolName{*number, first};
}

fs::path numbered_name(const SpoolName& name) {
  return name.first.parent_path() /
         (number_text(name.number) + "-" + name.first.filename().string());
}

fs::path first_name_of(const fs::path& numbered) {
  const std::string name = numbered.filename();
  return leading_number(name) ? numbered.parent_path() / name.substr(prefix_width) : numbered;
}

fs::path distinct_name(const SpoolName& name) {
  return name.first.parent_path() / (name.first.stem().string() + "-" + number_text(name.number) +
                                     name.first.extension().string());
}

fs::path oftp_name(const SpoolName& name) {
  // A virtual file's name has at most 26 capitals, digits and a few signs (RFC 5024, SFIDDSN).
  constexpr std::size_t longest = 26;
  std::string text = end_of_name(name.first.filename(), longest - prefix_width);
  for (char& c : text) {
    if (c >= 'a' && c <= 'z') c = static_cast<char>(c - 'a' + 'A');
    if ((c < 'A' || c > 'Z') && (c < '0' || c > '9') && c != '.') c = '-';
  }
  return numbered_name({name.number, name.first.parent_path() / text});
}

}  // namespace ediseal

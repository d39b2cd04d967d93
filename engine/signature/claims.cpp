#include "ediseal/engine/signature/claims.h"

#include <fmt/format.h>

#include <algorithm>

#include "ediseal/edifact/charset.h"
#include "ediseal/edifact/fields.h"
#include "ediseal/token/host/digest.h"

namespace ediseal {
namespace {

/// The values of a segment's chosen elements, spelled so that no two sets of values agree.
template <class Chosen>
std::string spelled_values(const std::string& segment, const edifact::Separators& separators,
                           Chosen is_chosen) {
  std::string text;
  const edifact::Fields fields(segment, separators);
  for (const auto& [at, value] : fields.values()) {
    if (is_chosen(at.element))
      text += fmt::format("{}.{}.{}={}:{}\n", at.element, at.occurrence, at.component, value.size(),
                          value);
  }
  return text;
}

std::string claims_digest(const std::string& text) {
  return to_hex(token::digest(token::Hash::sha256, text).value);
}

}  // namespace

std::string free_pair(const edifact::Separators& separators) {
  return {separators.release.value_or(' '), separators.repetition.value_or(' ')};
}

bool Claims::type_is_among(const std::vector<std::string>& types) const {
  // A message could call its type "(package)".
  const std::string& type = structure_.id().type;
  return type.starts_with('(') == is_package() && std::ranges::count(types, type) != 0;
}

bool Claims::allows_decimal_mark(char mark) const {
  const std::optional<char> claimed = interchange().decimal_mark();
  return claimed ? *claimed == mark : mark == '.' || mark == ',';
}

std::string Claims::characters_unlike(const edifact::Separators& expected) const {
  const edifact::Separators& claimed = structure_.separators();
  const std::string ours = claimed.component + free_pair(claimed);
  const std::string theirs = expected.component + free_pair(expected);
  std::string unlike;
  for (std::size_t at = 0; at < ours.size(); ++at) {
    if (ours[at] != theirs[at]) unlike += {ours[at], theirs[at]};
  }
  std::erase(unlike, ' ');
  return unlike;
}

std::string Claims::envelope_digest() const {
  const edifact::Separators& separators = structure_.separators();
  const std::string characters = std::string{separators.component, separators.element,
                                             interchange().decimal_mark().value_or('.')} +
                                 free_pair(separators) + separators.terminator;
  // The syntax identifier, the two parties and the test indicator.
  const auto is_bound = [](std::size_t element) { return element <= 3 || element == 11; };
  return claims_digest(
      characters + "\n" +
      (has_envelope() ? spelled_values(interchange().header, separators, is_bound) : ""));
}

std::string Claims::digest() const {
  const edifact::Level level = structure_.level();
  const auto is_bound = [level](std::size_t element) {
    if (level == edifact::Level::group)
      return element != 4 && element != 5;  // Not its date and reference.
    if (level == edifact::Level::package && element == 4)
      return false;  // Signing changes that count.
    return level != edifact::Level::interchange && element != 1;
  };
  return claims_digest(envelope_digest() + "\n" + name(level) + "\n" +
                       spelled_values(structure_.opening(), structure_.separators(), is_bound));
}

std::string Claims::shown_decimal_mark() const {
  return edifact::excerpt(std::string(1, interchange().decimal_mark().value_or('.')));
}

std::string Claims::shown_free_pair() const {
  return edifact::excerpt(free_pair(structure_.separators()));
}

}  // namespace ediseal

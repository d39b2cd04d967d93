#include "ediseal/edifact/fields.h"

#include <algorithm>

#include "ediseal/edifact/error.h"

namespace ediseal::edifact {
namespace {

/// How many bytes come before the first service character.
std::size_t plain_length(std::string_view text, const Separators& separators) {
  constexpr std::size_t short_value = 8;
  const std::size_t start = std::min(text.size(), short_value);
  for (std::size_t at = 0; at < start; ++at) {
    if (separators.is_service(text[at])) return at;
  }
  // Long values, such as signatures and ciphertext, are searched with memchr, which is vectorised.
  // Each search is limited to a window, or a segment with many values would be scanned to its end
  // once for each value.
  constexpr std::size_t window = 1024;
  for (std::size_t at = start; at < text.size(); at += window) {
    std::string_view part = text.substr(at, window);
    for (const char service : {separators.component, separators.element, separators.terminator,
                               separators.release.value_or(separators.element),
                               separators.repetition.value_or(separators.element)})
      part = part.substr(0, part.find(service));
    if (part.size() < window) return at + part.size();
  }
  return text.size();
}

/// Hands each value that is not empty to `take`, until that returns true. Returns whether it did.
template <class Take>
bool split_values(std::string_view segment, const Separators& separators, Take take) {
  Position position{0, 0, 0};
  std::string text;
  for (std::size_t at = 3; at < segment.size(); ++at) {
    const std::size_t plain = plain_length(segment.substr(at), separators);
    if (plain != 0) text.append(segment.substr(at, plain));
    if ((at += plain) == segment.size()) break;
    const char c = segment[at];
    if (c == separators.release) {
      text += segment.substr(++at, 1);
      continue;
    }
    if (!text.empty() && take(position, text)) return true;
    text.clear();
    if (c == separators.component) {
      ++position.component;
    } else if (c == separators.element) {
      position = {position.element + 1, 0, 0};
    } else {
      position = {position.element, position.occurrence + 1, 0};
    }
  }
  return false;
}

}  // namespace

Fields::Fields(std::string_view segment, const Separators& separators, std::size_t most)
    : tag_(segment.substr(0, 3)) {
  if (most == 0) return;
  values_.reserve(std::min<std::size_t>(most, 12));
  split_values(segment, separators, [&](Position position, std::string& text) {
    values_.push_back({position, std::move(text)});
    return values_.size() == most;
  });
}

bool any_value(std::string_view segment, const Separators& separators,
               const std::function<bool(const std::string&)>& test) {
  return split_values(segment, separators,
                      [&](Position /*position*/, const std::string& text) { return test(text); });
}

const std::string& Fields::at(Position position) const {
  static const std::string absent;
  const auto found = std::ranges::lower_bound(values_, position, {}, &Value::position);
  return found != values_.end() && found->position == position ? found->text : absent;
}

Fields& Fields::set(Position position, std::string_view text) {
  auto place = std::ranges::lower_bound(values_, position, {}, &Value::position);
  if (place != values_.end() && place->position == position) place = values_.erase(place);
  if (!text.empty()) values_.insert(place, {position, std::string(text)});
  return *this;
}

Fields& Fields::set_all(std::size_t element, std::initializer_list<std::string_view> components) {
  std::size_t component = 0;
  for (const std::string_view text : components) set({element, 0, component++}, text);
  return *this;
}

std::string Fields::write(const Separators& separators) const {
  std::string out = tag_;
  Position at{0, 0, 0};
  for (const auto& [position, text] : values_) {
    if (position.element != at.element) {
      out.append(position.element - at.element, separators.element);
      at = {position.element, 0, 0};
    }
    if (position.occurrence != at.occurrence) {
      if (!separators.repetition) {
        throw SyntaxError(tag_ + " repeats an element, and the interchange has no separator for it",
                          "use syntax 4, with a repetition separator in UNA");
      }
      out.append(position.occurrence - at.occurrence, *separators.repetition);
      at.component = 0;
    }
    out.append(position.component - at.component, separators.component);
    append_released(out, text, separators);
    at = position;
  }
  return out + separators.terminator;
}

std::string replace_element(std::string_view segment, std::size_t element, std::string_view value,
                            const Separators& separators) {
  const std::size_t last = segment.size() - 1;
  const auto element_end = [&](std::size_t at) {
    for (; at < last && segment[at] != separators.element; ++at) {
      if (segment[at] == separators.release) ++at;
    }
    return std::min(at, last);
  };
  std::size_t begin = 0;
  std::size_t passed = 0;
  for (; passed < element && (begin = element_end(begin)) < last; ++passed) ++begin;

  std::string out(segment.substr(0, begin));
  out.append(element - passed, separators.element);
  append_released(out, value, separators);
  return out.append(segment.substr(element_end(begin)));
}

}  // namespace ediseal::edifact

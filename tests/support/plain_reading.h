#pragma once

#include <algorithm>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

/// EDIFACT as a receiving application reads it, by ISO 9735-1 and with none of ediseal's code. It
/// believes UNA and UNB, and knows no line breaks.
namespace ediseal::plain {

/// The six characters of UNA, with a blank for one that is not in use.
struct Characters {
  char component = ':';
  char element = '+';
  std::optional<char> decimal_mark;  ///< Without UNA, the point and the comma both are one.
  char release = '?';
  char repetition = '*';
  char terminator = '\'';
};

using Occurrence = std::vector<std::string>;
using Element = std::vector<Occurrence>;

/// A segment, or the object of a package.
struct Segment {
  std::string bytes;
  std::vector<Element> elements;  ///< The tag is the first. An object has none.

  [[nodiscard]] std::string tag() const { return elements.empty() ? "" : elements[0][0][0]; }
  [[nodiscard]] bool is(std::string_view tags) const {
    return !elements.empty() && tags.find(tag()) != std::string_view::npos;
  }
  /// A value of the element's first occurrence, which is added if it is not there.
  std::string& at(std::size_t element, std::size_t component = 0) {
    elements.resize(std::max(elements.size(), element + 1), {{""}});
    Occurrence& values = elements[element][0];
    values.resize(std::max(values.size(), component + 1));
    return values[component];
  }
  [[nodiscard]] std::string value(std::size_t element, std::size_t component = 0) const {
    return element < elements.size() && component < elements[element][0].size()
               ? elements[element][0][component]
               : "";
  }
};

/// `advice` is what follows "UNA", or is empty. With a blank after it, that is a word and no
/// segment.
inline Characters characters_of(const std::string& advice, const std::string& version) {
  Characters characters;
  if (!advice.empty() && advice[0] != ' ')
    characters = {advice[0], advice[1], advice[2], advice[3], advice[4], advice[5]};
  if (version != "4") characters.repetition = ' ';
  return characters;
}

/// Reads the first segment of `text`.
inline Segment read_segment(std::string_view text, const Characters& characters) {
  Segment segment{{}, {{{""}}}};
  std::size_t at = 0;
  for (; at < text.size() && text[at] != characters.terminator; ++at) {
    const char c = text[at];
    if (c != ' ' && c == characters.release && at + 1 < text.size()) {
      segment.elements.back().back().back() += text[++at];
    } else if (c == characters.element) {
      segment.elements.push_back({{""}});
    } else if (c == characters.component) {
      segment.elements.back().back().emplace_back();
    } else if (c != ' ' && c == characters.repetition) {
      segment.elements.back().push_back({""});
    } else {
      segment.elements.back().back().back() += c;
    }
  }
  segment.bytes = text.substr(0, at + 1);
  return segment;
}

/// Without a repetition separator, only the last occurrence of each element is written.
inline std::string spell(const Segment& segment, const Characters& characters) {
  const std::string service{characters.component, characters.element, characters.release,
                            characters.repetition, characters.terminator};
  std::string text;
  for (const Element& element : segment.elements) {
    for (const Occurrence& occurrence : element) {
      if (characters.repetition == ' ' && &occurrence != &element.back()) continue;
      for (const std::string& value : occurrence) {
        for (const char c : value) {
          if (c != ' ' && service.find(c) != std::string::npos) text += characters.release;
          text += c;
        }
        text += characters.component;
      }
      text.back() = characters.repetition;
    }
    text.back() = characters.element;
  }
  text.back() = characters.terminator;
  return text;
}

struct Interchange {
  std::string advice;
  std::vector<Segment> segments;  ///< From UNB to UNZ.

  [[nodiscard]] Characters characters() const {
    return characters_of(advice, segments.front().value(1, 1));
  }
};

inline std::vector<Interchange> read_file(std::string_view text) {
  std::vector<Interchange> file;
  while (!text.empty()) {
    Interchange& interchange = file.emplace_back();
    if (text.starts_with("UNA")) {
      interchange.advice = text.substr(3, 6);
      text.remove_prefix(9);
    }
    const Characters characters = characters_of(
        interchange.advice, read_segment(text, characters_of(interchange.advice, "")).value(1, 1));
    const auto take = [&](const Segment& segment) {
      text.remove_prefix(segment.bytes.size());
      interchange.segments.push_back(segment);
      return segment;
    };
    for (Segment last; !last.is("UNZ") && !text.empty();) {
      last = take(read_segment(text, characters));
      if (!last.is("UNO")) continue;
      for (int headers = std::stoi("0" + last.value(4, 1)); headers != 0; --headers)
        take(read_segment(text, characters));
      take({std::string(text.substr(0, std::stoul(last.value(4)))), {}});
    }
  }
  return file;
}

/// Each value with its place. In an amount, whatever counts as the decimal mark is spelled out.
inline std::string meaning_of(Segment segment, std::optional<char> decimal_mark) {
  if (segment.elements.empty()) return "object " + segment.bytes + "\n";
  if (segment.is("MOA")) {
    std::string amount;
    for (const char c : segment.value(1, 1)) {
      const bool is_mark = decimal_mark ? c == *decimal_mark : c == '.' || c == ',';
      amount += is_mark ? " point " : std::string(1, c);
    }
    segment.at(1, 1) = amount;
  }
  std::string text;
  for (const Element& element : segment.elements) {
    for (const Occurrence& occurrence : element) {
      text += &occurrence == &element.front() ? "{" : " again {";
      for (const std::string& value : occurrence) text += "<" + value + ">";
      text += "}";
    }
  }
  return text + "\n";
}

}  // namespace ediseal::plain

#include "ediseal/edifact/separators.h"

#include "ediseal/edifact/charset.h"
#include "ediseal/edifact/error.h"

namespace ediseal::edifact {

void append_released(std::string& out, std::string_view value, const Separators& separators) {
  for (const char c : value) {
    if (separators.is_service(c)) {
      if (!separators.release) {
        throw SyntaxError("the value " + excerpt(value) +
                              " holds a separator, and the interchange has no release character",
                          "give the interchange a release character in UNA");
      }
      out += *separators.release;
    }
    out += c;
  }
}

std::string translate(std::string_view segments, const Separators& from, const Separators& to) {
  if (from == to) return std::string(segments);
  std::string out;
  for (std::size_t at = 0; at < segments.size(); ++at) {
    const char c = segments[at];
    if (c == from.release) {
      append_released(out, segments.substr(++at, 1), to);
    } else if (c == from.component) {
      out += to.component;
    } else if (c == from.element) {
      out += to.element;
    } else if (c == from.terminator) {
      out += to.terminator;
    } else if (c == from.repetition) {
      if (!to.repetition) throw SyntaxError("a repeated element needs syntax 4");
      out += *to.repetition;
    } else {
      append_released(out, segments.substr(at, 1), to);
    }
  }
  return out;
}

}  // namespace ediseal::edifact

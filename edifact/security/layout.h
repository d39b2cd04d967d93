#pragma once

#include <string>
#include <string_view>

#include "ediseal/edifact/security/segments.h"
#include "ediseal/edifact/separators.h"

namespace ediseal::edifact {

enum class Dialect {
  w94,       ///< UN/TRADE/WP.4/R.1026 of 1994, whose headers begin with "94W".
  iso_2002,  ///< ISO 9735-5:2002.
  iso_1996,  ///< Its draft, which has no count in UST and no padding in USA.
};

/// How security segments are spelled in one place.
struct Notation {
  Dialect dialect = Dialect::w94;
  Separators separators;
};

/// The dialect of a USH and of a UST that goes with it.
[[nodiscard]] Dialect dialect_of(std::string_view header, std::string_view trailer,
                                 const Separators& separators);

/// Reads a Segment's text as one of the types in segments.h. Throws SyntaxError if it has another
/// tag, lacks a mandatory value, or has a value for which the layout has no place. Lengths are not
/// checked, because the keys and serial numbers in use are longer than the tables allow.
template <class SecuritySegment>
[[nodiscard]] SecuritySegment read_segment(std::string_view text, const Notation& notation);

template <class SecuritySegment>
[[nodiscard]] std::string write_segment(SecuritySegment segment, const Notation& notation);

}  // namespace ediseal::edifact

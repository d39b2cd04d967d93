#pragma once

#include "ediseal/edifact/filter.h"
#include "ediseal/token/bytes.h"

/// An odd number of digits has a zero in front.
inline ediseal::Bytes hex(std::string_view digits) {
  return decode(ediseal::edifact::Filter::hex, digits).value();
}

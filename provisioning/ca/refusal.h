#pragma once

#include <algorithm>
#include <string>

#include "ediseal/engine/error.h"

namespace ediseal::provisioning {

/// For what breaks a rule of the CA.
inline Fault refusal(const std::string& cause, const std::string& hint = {}) {
  return {Fault::Kind::usage, cause, hint};
}

/// Whether it is printable ASCII, of at most this length.
inline bool is_plain(const std::string& text, std::size_t longest) {
  return text.size() <= longest &&
         std::ranges::all_of(text, [](char c) { return c >= ' ' && c <= '~'; });
}

}  // namespace ediseal::provisioning

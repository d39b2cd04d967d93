#pragma once

#include <cstdint>
#include <string_view>

namespace ediseal::edifact {

/// One segment, as views that hold until the next one is read.
struct Segment {
  std::string_view text;  ///< From the tag to the terminator, without line breaks.
  std::string_view raw;   ///< The same stretch as it stands in the input.
  std::string_view gap;   ///< The layout between the previous segment and this one.
  std::uint64_t offset = 0;

  [[nodiscard]] std::string_view tag() const { return text.substr(0, 3); }
  [[nodiscard]] bool has_inner_break() const { return raw.size() != text.size(); }
  [[nodiscard]] bool has_layout() const { return !gap.empty() || has_inner_break(); }
};

}  // namespace ediseal::edifact

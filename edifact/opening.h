#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "ediseal/edifact/separators.h"

namespace ediseal::edifact {

/// The place where an interchange, or a message without one, begins.
struct Opening {
  std::size_t position = 0;
  /// Without a repetition separator: whether there is one depends on UNB's syntax version.
  Separators separators;
  std::string advice;           ///< UNA without layout; empty if there is none.
  std::size_t advice_size = 0;  ///< How many bytes UNA takes in the input.
};

/// Finds the first UNA, UNB or UNH in text that lies outside any interchange. `current` are the
/// separators of the bare message before it, if there was one.
[[nodiscard]] std::optional<Opening> find_opening(std::string_view text, const Separators& current);

/// Throws SyntaxError if `text`, found at `offset` outside any interchange, is the remains of a
/// damaged envelope rather than a vendor's header.
void check_outside_text(std::string_view text, std::uint64_t offset);

/// Throws SyntaxError if a file with this start is in an encoding or a container that is not read.
void check_encoding(std::string_view start);

/// Throws SyntaxError if `text`, which stands where a segment should begin, begins with what a
/// mainframe puts between its records.
void refuse_padding(std::string_view text, std::uint64_t offset);

}  // namespace ediseal::edifact

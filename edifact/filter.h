#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "ediseal/edifact/security/codes.h"

/// Filters turn binary values into characters that a segment can carry.
namespace ediseal::edifact {

/// Whether this is the hexadecimal, the EDA, the EDC or the Base64 filter.
[[nodiscard]] bool is_supported(Filter filter);

/// Applies a filter to binary data. Throws std::invalid_argument if the filter is not supported.
[[nodiscard]] std::string encode(Filter filter, std::span<const std::uint8_t> bytes);

/// Undoes a filter. Returns nothing if the filter is not supported or cannot have produced `text`.
/// Hexadecimal text may lack its first zero.
[[nodiscard]] std::optional<std::vector<std::uint8_t>> decode(Filter filter, std::string_view text);

/// The filter that a header or certificate states; hexadecimal if it states none.
[[nodiscard]] Filter filter_or_hex(Filter stated);

/// Undoes a filter. Throws SyntaxError, which names `what`.
[[nodiscard]] std::vector<std::uint8_t> unfilter(Filter stated, const std::string& text,
                                                 const char* what);

}  // namespace ediseal::edifact

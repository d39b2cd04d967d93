#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace ediseal::edifact {

/// Decodes `bytes` by a syntax identifier (0001, such as UNOC) into UTF-8 that is safe to show: a
/// control character, one that reorders or hides text, or a byte that does not decode becomes an
/// escape such as \x1B. Identifiers without an 8-bit set of their own are read as UTF-8.
[[nodiscard]] std::string display(std::string_view bytes, std::string_view charset = {});

/// The start of `bytes` in quotation marks, safe to show, for an error message.
[[nodiscard]] std::string excerpt(std::string_view bytes);

/// Cuts UTF-8 text after at most `longest` bytes, between two characters, and marks the cut.
[[nodiscard]] std::string shortened(std::string text, std::size_t longest);

/// Whether `text` is printable ASCII of at most `longest` characters.
[[nodiscard]] bool is_plain(std::string_view text, std::size_t longest);

/// Returns `text` with A to Z in lower case, whatever the locale.
[[nodiscard]] std::string lower_case(std::string text);

/// Encodes UTF-8 text for a syntax identifier; nothing if the set lacks one of its characters.
[[nodiscard]] std::optional<std::string> encode_text(std::string_view text,
                                                     std::string_view charset);

}  // namespace ediseal::edifact

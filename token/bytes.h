#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace ediseal {

using Bytes = std::vector<std::uint8_t>;
using ByteView = std::span<const std::uint8_t>;

inline ByteView as_bytes(std::string_view text) {
  return {reinterpret_cast<const std::uint8_t*>(text.data()), text.size()};
}

inline std::string_view as_text(ByteView bytes) {
  return {reinterpret_cast<const char*>(bytes.data()), bytes.size()};
}

inline Bytes to_bytes(ByteView bytes) { return {bytes.begin(), bytes.end()}; }

inline Bytes reversed(ByteView bytes) { return {bytes.rbegin(), bytes.rend()}; }

/// A big-endian number without its leading zeros.
inline ByteView significant(ByteView number) {
  while (!number.empty() && number.front() == 0) number = number.subspan(1);
  return number;
}

/// The same big-endian number in `size` bytes, or in as few as it needs if that is more.
inline Bytes left_padded(ByteView number, std::size_t size) {
  Bytes padded = to_bytes(significant(number));
  if (padded.size() < size) padded.insert(padded.begin(), size - padded.size(), 0);
  return padded;
}

inline std::string to_hex(ByteView bytes) {
  constexpr std::string_view digits = "0123456789abcdef";
  std::string text;
  for (const std::size_t byte : bytes) text.append({digits[byte / 16], digits[byte % 16]});
  return text;
}

}  // namespace ediseal

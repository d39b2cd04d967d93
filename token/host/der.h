#pragma once

#include <cstdint>

#include <stdexcept>
#include <string>
#include <vector>

#include "ediseal/token/bytes.h"

namespace ediseal::der {

/// Just enough of ASN.1's encoding for the structures that OpenSSL has no types for.

enum Tag : std::uint8_t {
  boolean_tag = 0x01,
  integer_tag = 0x02,
  bits_tag = 0x03,
  octets_tag = 0x04,
  null_tag = 0x05,
  oid_tag = 0x06,
  enumerated_tag = 0x0A,
  utf8_tag = 0x0C,
  printable_tag = 0x13,
  utc_time_tag = 0x17,
  generalized_time_tag = 0x18,
  bmp_tag = 0x1E,
  sequence_tag = 0x30,
  set_tag = 0x31,
};

/// The context-specific tag [number], for a constructed value and for a primitive one.
constexpr std::uint8_t wrapper_tag(unsigned number) {
  return static_cast<std::uint8_t>(0xA0U | number);
}
constexpr std::uint8_t plain_tag(unsigned number) {
  return static_cast<std::uint8_t>(0x80U | number);
}

struct Malformed : std::runtime_error {
  using std::runtime_error::runtime_error;
};

/// A view of one DER value. Its functions throw Malformed if the value is not of the type that they
/// read.
class Value {
 public:
  /// All of `bytes` must be one value, of definite length.
  explicit Value(ByteView bytes);

  [[nodiscard]] std::uint8_t tag() const { return whole_.front(); }
  [[nodiscard]] ByteView whole() const { return whole_; }
  [[nodiscard]] ByteView content() const { return content_; }
  [[nodiscard]] ByteView content(std::uint8_t expected_tag) const;

  /// The values inside, of which there must be at least `least`.
  [[nodiscard]] std::vector<Value> parts(std::size_t least = 0,
                                         std::uint8_t expected_tag = sequence_tag) const;
  /// An INTEGER that is not negative, big-endian and without leading zeros.
  [[nodiscard]] ByteView number() const;
  /// An INTEGER of up to 63 bits, of either sign.
  [[nodiscard]] std::int64_t small() const;
  /// In dotted numbers.
  [[nodiscard]] std::string oid() const;
  /// A BIT STRING of whole bytes.
  [[nodiscard]] ByteView bits() const;
  /// Whether lengths, numbers and truth values in it have the one form that DER allows.
  [[nodiscard]] bool is_distinguished(std::size_t most_depth = 16) const;

 private:
  Value() = default;
  static Value take(ByteView& bytes);

  ByteView whole_;
  ByteView content_;
};

[[nodiscard]] Bytes tagged(std::uint8_t tag, ByteView content);
[[nodiscard]] Bytes sequence(const std::vector<Bytes>& parts, std::uint8_t tag = sequence_tag);
/// From a big-endian number that is not negative.
[[nodiscard]] Bytes integer(ByteView number);
[[nodiscard]] Bytes integer(std::uint64_t number);
[[nodiscard]] Bytes oid(std::string_view dotted);
[[nodiscard]] Bytes bits(ByteView content, std::uint8_t unused = 0);
[[nodiscard]] inline Bytes octets(ByteView content) { return tagged(octets_tag, content); }

/// An extension of X.509.
[[nodiscard]] Bytes extension(std::string_view identifier, bool critical, ByteView value);

}  // namespace ediseal::der

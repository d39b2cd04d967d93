#pragma once

#include <cstdint>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <type_traits>
#include <vector>

namespace ediseal {

/// Writes numbers and texts one after the other, for Unpacker to read in the same order. A number
/// is seven bits a byte, lowest first, and a text is its length and its bytes.
class Packer {
 public:
  template <class... Values>
  Packer& operator()(const Values&... values) {
    (put(values), ...);
    return *this;
  }

  [[nodiscard]] const std::string& bytes() const { return bytes_; }

 private:
  template <class Value>
  void put(const Value& value) {
    if constexpr (std::is_integral_v<Value> || std::is_enum_v<Value>) {
      auto rest = static_cast<std::uint64_t>(value);
      for (; rest >= 0x80; rest >>= 7U) bytes_ += static_cast<char>(rest | 0x80U);
      bytes_ += static_cast<char>(rest);
    } else if constexpr (std::is_convertible_v<Value, std::string_view>) {
      put(std::string_view(value).size());
      bytes_ += std::string_view(value);
    } else {
      // A struct lists its members once, for both directions, and is not changed here.
      packed_members(*this, const_cast<Value&>(value));
    }
  }

  template <class Value>
  void put(const std::optional<Value>& value) {
    put(value.has_value());
    if (value) put(*value);
  }

  template <class Value>
  void put(const std::vector<Value>& values) {
    put(values.size());
    for (const Value& value : values) put(value);
  }

  std::string bytes_;
};

/// Throws std::out_of_range if the bytes end too soon.
class Unpacker {
 public:
  explicit Unpacker(std::string_view bytes) : rest_(bytes) {}

  template <class... Values>
  Unpacker& operator()(Values&... values) {
    (get(values), ...);
    return *this;
  }

  template <class Value>
  [[nodiscard]] Value next() {
    Value value{};
    get(value);
    return value;
  }

 private:
  template <class Value>
  void get(Value& value) {
    if constexpr (std::is_integral_v<Value> || std::is_enum_v<Value>) {
      std::uint64_t number = 0;
      for (unsigned shift = 0, more = 1; more != 0 && shift < 64; shift += 7) {
        const auto byte = static_cast<unsigned char>(rest_.at(0));
        rest_.remove_prefix(1);
        number |= std::uint64_t{byte & 0x7FU} << shift;
        more = byte & 0x80U;
      }
      value = static_cast<Value>(number);
    } else if constexpr (std::is_convertible_v<Value, std::string_view>) {
      const auto size = next<std::size_t>();
      value = Value(rest_.substr(0, size));
      rest_ = rest_.substr(size);
    } else {
      packed_members(*this, value);
    }
  }

  template <class Value>
  void get(std::optional<Value>& value) {
    value = next<bool>() ? std::optional(next<Value>()) : std::nullopt;
  }

  template <class Value>
  void get(std::vector<Value>& values) {
    values.clear();
    for (auto count = next<std::size_t>(); count != 0; --count) values.push_back(next<Value>());
  }

  std::string_view rest_;
};

}  // namespace ediseal

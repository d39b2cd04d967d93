#pragma once

#include <cstddef>
#include <cstdint>
#include <span>

#include "ediseal/token/bytes.h"

namespace ediseal::token {

/// A PIN or a key in host memory: locked against swapping where the process may do so, left out of
/// core dumps, and wiped when it ends. Search for `expose` to find every use.
class Secret {
 public:
  Secret() = default;
  /// `size` zero bytes.
  explicit Secret(std::size_t size);
  explicit Secret(ByteView bytes);
  Secret(Secret&& other) noexcept;
  Secret& operator=(Secret&& other) noexcept;
  ~Secret();

  [[nodiscard]] std::span<std::uint8_t> expose() { return {data_, size_}; }
  [[nodiscard]] ByteView expose() const { return {data_, size_}; }
  [[nodiscard]] std::size_t size() const { return size_; }
  [[nodiscard]] Secret clone() const { return Secret(expose()); }
  void truncate(std::size_t size);

  /// Compares in a time that depends only on the lengths.
  bool operator==(const Secret& other) const;

 private:
  std::uint8_t* data_ = nullptr;
  std::size_t size_ = 0;
  std::size_t capacity_ = 0;
};

}  // namespace ediseal::token

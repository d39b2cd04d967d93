#pragma once

#include <cstdint>
#include <stdexcept>
#include <string>
#include <utility>

namespace ediseal::edifact {

/// Bytes that cannot be read, or values that cannot be written, as EDIFACT.
class SyntaxError : public std::runtime_error {
 public:
  explicit SyntaxError(const std::string& cause, std::string hint = {})
      : std::runtime_error(cause), hint_(std::move(hint)) {}

  /// `offset` counts bytes from the start of the input, from 0.
  SyntaxError(std::uint64_t offset, const std::string& cause, std::string hint = {})
      : SyntaxError("byte " + std::to_string(offset) + ": " + cause, std::move(hint)) {}

  /// What the user can do about it; may be empty.
  [[nodiscard]] const std::string& hint() const { return hint_; }

 private:
  std::string hint_;
};

}  // namespace ediseal::edifact

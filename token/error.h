#pragma once

#include <stdexcept>
#include <string>
#include <utility>

namespace ediseal::token {

/// The token, or the host's cryptographic library, did not do what was asked.
class TokenError : public std::runtime_error {
 public:
  enum class Kind {
    failed,       ///< None of the below.
    usage,        ///< The caller's mistake: a malformed URI, no PIN given.
    absent,       ///< The token is not there, or stopped answering. Later it may work.
    pin,          ///< The PIN was refused, or is locked.
    unsupported,  ///< This token cannot do that.
  };

  TokenError(Kind kind, const std::string& cause, std::string hint = {})
      : std::runtime_error(cause), kind_(kind), hint_(std::move(hint)) {}

  [[nodiscard]] Kind kind() const { return kind_; }
  /// What the user can do about it; may be empty.
  [[nodiscard]] const std::string& hint() const { return hint_; }

 private:
  Kind kind_;
  std::string hint_;
};

}  // namespace ediseal::token

#pragma once

#include <stdexcept>
#include <string>
#include <utility>

#include "ediseal/edifact/error.h"

namespace ediseal {

/// The exception for work that could not be done. A rejected message is not a Fault but a
/// Rejection.
///
/// The lower libraries throw edifact::SyntaxError and token::TokenError, which from() converts.
class Fault : public std::runtime_error {
 public:
  /// The values are the programs' exit statuses.
  enum class Kind { security = 1, usage = 2, input = 3, token = 4, storage = 5 };

  Fault(Kind kind, const std::string& cause, std::string hint = {})
      : std::runtime_error(cause), kind_(kind), hint_(std::move(hint)) {}

  /// Converts any exception to a Fault of the matching kind.
  [[nodiscard]] static Fault from(const std::exception& error);

  /// A system call's failure: "`action`: the text of errno".
  [[nodiscard]] static Fault from_errno(Kind kind, const std::string& action);

  [[nodiscard]] Kind kind() const { return kind_; }
  /// What the user can do about it; may be empty.
  [[nodiscard]] const std::string& hint() const { return hint_; }

  /// Returns a copy of this fault with `place` before its text.
  [[nodiscard]] Fault at(const std::string& place) const;
  /// Returns a copy of this fault that is marked as caused by our own set-up, not by the input.
  [[nodiscard]] Fault as_local_failure() const;
  /// Returns a copy of this fault that is marked as caused only by the lack of a partner's
  /// certificate.
  [[nodiscard]] Fault as_lack_of_certificate() const;
  [[nodiscard]] bool is_lack_of_certificate() const { return lacks_certificate_; }
  /// Whether the same work may succeed later, because the token, the store or our keys were
  /// unavailable.
  [[nodiscard]] bool is_transient() const {
    return ours_ || kind_ == Kind::token || kind_ == Kind::storage;
  }

  // Compatibility: the released names of the two functions above.
  [[nodiscard]] Fault of_ours() const { return as_local_failure(); }
  [[nodiscard]] bool may_pass() const { return is_transient(); }

 private:
  Kind kind_;
  std::string hint_;
  bool ours_ = false;
  bool lacks_certificate_ = false;
};

/// Returns what `read` returns, and adds the name `file` to any syntax error that it throws.
template <class Read>
auto reading(const std::string& file, Read read) {
  try {
    return read();
  } catch (const edifact::SyntaxError& error) {
    throw Fault::from(error).at(file + ": ");
  }
}

}  // namespace ediseal

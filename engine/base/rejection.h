#pragma once

#include <string>
#include <string_view>
#include <utility>

namespace ediseal {

/// The AUTACK error codes (0571) of the 94W specification, appendix B. Reports use them in every
/// dialect.
enum class SecurityError {
  none = 0,
  wrong_signature = 1,
  wrong_certificate_signature = 2,
  unknown_authority = 3,
  unsupported_algorithm = 4,
  unsupported_hash = 5,
  certificate_expired = 6,
  certificate_not_yet_valid = 7,
  certificate_revoked = 8,
  unknown_certificate = 9,
  wrong_timestamp = 10,
  syntax = 11,
  wrong_fingerprint = 12,
  not_as_agreed = 13,
  deciphering_failed = 14,
  second_receipt = 500,  ///< Recorded, never sent.
  unspecified = 999,
};

[[nodiscard]] std::string_view meaning(SecurityError error);

/// Why a message or a certificate is not accepted.
struct Rejection {
  SecurityError code = SecurityError::unspecified;
  std::string reason;  ///< Safe to show.
};

inline Rejection not_as_agreed(std::string reason) {
  return {SecurityError::not_as_agreed, std::move(reason)};
}

}  // namespace ediseal

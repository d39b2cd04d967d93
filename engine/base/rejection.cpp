#include "ediseal/engine/base/rejection.h"

namespace ediseal {

std::string_view meaning(SecurityError error) {
  switch (error) {
    using enum SecurityError;
    case none:
      return "accepted";
    case wrong_signature:
      return "the signature is wrong";
    case wrong_certificate_signature:
      return "the certificate's signature is wrong";
    case unknown_authority:
      return "the certificate's issuer is not trusted";
    case unsupported_algorithm:
      return "the algorithm is not supported";
    case unsupported_hash:
      return "the hash function is not supported";
    case certificate_expired:
      return "the certificate has expired";
    case certificate_not_yet_valid:
      return "the certificate is not yet valid";
    case certificate_revoked:
      return "the certificate is revoked";
    case unknown_certificate:
      return "the certificate is unknown";
    case wrong_timestamp:
      return "the timestamp lies in the future";
    case syntax:
      return "the security segments are malformed";
    case wrong_fingerprint:
      return "the receipt is for other content";
    case not_as_agreed:
      return "the security is not as agreed";
    case deciphering_failed:
      return "deciphering failed";
    case second_receipt:
      return "the message already has a receipt";
    case unspecified:
      break;
  }
  return "unspecified error";
}

}  // namespace ediseal

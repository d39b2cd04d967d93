#pragma once

#include <string>
#include <tuple>
#include <vector>

#include "ediseal/engine/pki/trust.h"

namespace ediseal {

/// Which CA a certificate of a CA belongs to. It stays the same when that CA, or one above it, gets
/// a new key, and it differs for two CAs that merely have one name.
struct CaIdentity {
  std::int64_t line = 0;  ///< That of the root; see CertificateStore::lines().
  std::size_t depth = 0;  ///< How many CAs lead from the root down to this one.
  std::string names;      ///< Their names.

  bool operator==(const CaIdentity&) const = default;
  bool operator<(const CaIdentity& other) const {
    return std::tie(line, depth, names) < std::tie(other.line, other.depth, other.names);
  }
};

/// The CAs that an entry of the setting `issuer` can mean, the one that was trusted first in front.
/// CAs that are no longer trusted are among them, so that no namesake inherits their name.
[[nodiscard]] std::vector<CaIdentity> cas_named(const std::string& entry, Trust& trust);

/// Nothing if the partner's agreement lets the CAs in `issuers` certify the owner of this valid
/// certificate. Without the setting `issuer` any CA may, unless an unrelated one certifies the same
/// name.
[[nodiscard]] std::optional<Rejection> check_issuer(const Certificate& certificate,
                                                    const CaPath& issuers,
                                                    const Agreement& agreement, Trust& trust,
                                                    const ValidationTime& when);

/// Whether the agreement lists this very certificate in `certificates`.
[[nodiscard]] bool is_pinned(const Certificate& certificate, const Agreement& agreement);

/// Whether the certificate's CA is too weak to vouch for it under this agreement.
[[nodiscard]] bool is_vouched_weakly(const Certificate& certificate, const CaPath& issuers,
                                     const Agreement& agreement, Trust& trust);

}  // namespace ediseal

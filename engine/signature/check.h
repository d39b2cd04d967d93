#pragma once

#include <functional>
#include <optional>

#include "ediseal/engine/message/protection.h"
#include "ediseal/engine/pki/keyring.h"

namespace ediseal {

/// What verifying draws on.
struct VerifyContext {
  Trust& trust;
  /// Called only for a MAC or a keyed digest, which need our token. Empty if there is none.
  std::function<Keyring&()> keyring;
};

/// The outcome for one protection.
struct Finding {
  Protection protection;
  CertificatePtr certificate;           ///< Null if there is none, or it was not found.
  std::optional<token::Digest> digest;  ///< Of the scope, if it came to hashing.
  Layout layout = Layout::dropped;      ///< How the scope was hashed.
  std::optional<Rejection> rejection;
  /// What it shows of the party entitled to send. A witness's signature shows no more than a hash.
  Assurance assurance = Assurance::integrity;
  /// With `digest`, these tell a repeat: who made it, and under an AUTACK for which interchange.
  std::string origin;
  std::optional<std::string> occasion;
};

[[nodiscard]] Finding check_protection(Protection protection, const Structure& structure,
                                       const Agreement& agreement, const VerifyContext& context,
                                       const ValidationTime& when);

}  // namespace ediseal

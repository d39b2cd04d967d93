#pragma once

#include <optional>
#include <string>

#include "ediseal/edifact/security/groups.h"
#include "ediseal/engine/pki/certificate.h"

/// What a certificate and a request for one share: an owner, and a public key in a USA.
namespace ediseal {

/// The syntax identifier for the text of this certificate. Level D, Latin-2, unless it says so.
[[nodiscard]] std::string charset_of(const edifact::Usc& usc);

/// Empty if the USC names no such party.
[[nodiscard]] Identity identity_in(const edifact::Usc& usc, edifact::PartyRole role);

struct OwnerKey {
  token::PublicKeyPtr key;  ///< Null if its algorithm is not supported.
  std::string description;
  token::KeyUse use;
  bool authority = false;
};

/// Throws edifact::SyntaxError if the group has no key, or a malformed one.
[[nodiscard]] OwnerKey read_owner_key(const edifact::CertificateGroup& group);

[[nodiscard]] edifact::AlgorithmUse algorithm_use(token::KeyUse use);

/// The key's values are in hexadecimal.
[[nodiscard]] edifact::Usa write_key(edifact::AlgorithmUse use, const token::PublicKey& key,
                                     edifact::Dialect dialect);

/// Adds to `party` the code list and agency that the 1996 draft wants with every ID.
[[nodiscard]] edifact::Party identified(edifact::Party party, edifact::Dialect dialect);

}  // namespace ediseal

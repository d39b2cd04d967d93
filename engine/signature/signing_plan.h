#pragma once

#include <string>
#include <vector>

#include "ediseal/engine/party/home.h"
#include "ediseal/engine/signature/signer.h"

namespace ediseal {

/// What is to be signed, and what its signer should know.
struct SigningPlan {
  Signing signing;
  std::vector<SignerReport> earlier;  ///< The signatures that it already has.
  std::vector<std::string> warnings;
};

/// Whether dropping its line breaks would break a signature on it, or on anything within it.
[[nodiscard]] bool layout_is_secured(const Structure& structure, const Agreement& agreement,
                                     Home& home);

/// Checks any signatures that the message has, and decides all but the credential and the sequence
/// number. Throws Fault if it must not be signed: it is enciphered, or was changed after signing.
[[nodiscard]] SigningPlan plan_signing(const Structure& message, const Agreement& agreement,
                                       Home& home, bool newlines);

}  // namespace ediseal

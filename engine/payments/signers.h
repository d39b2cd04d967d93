#pragma once

#include <functional>
#include <string>
#include <vector>

#include "ediseal/engine/payments/phrase.h"
#include "ediseal/engine/signature/operations.h"

namespace ediseal::payments {

/// What is known of the signatures on a message, a group or an interchange.
struct Signatures {
  /// Those who have verifiably signed. Whether they are entitled, or enough, is not judged.
  std::vector<SignerReport> signers;
  std::vector<Phrase> doubts;
  bool broken = false;  ///< A signature does not match the bytes that it covers.
};

using SignatureCheck = std::function<Signatures(const Structure&)>;

/// Checks signatures with the certificates in `home`, and needs no token. The agreement is the one
/// with whichever of UNB's parties is not us. `home` must outlive the result.
[[nodiscard]] SignatureCheck check_for_reading(Home& home);

/// Checks signatures as sign_all() will, and throws the Fault with which that would refuse.
[[nodiscard]] SignatureCheck check_for_signing(Home& home, const SignOptions& options);

/// For a reader without a home: it names no signer, and marks any security as unchecked.
[[nodiscard]] Signatures leave_unchecked(const Structure& structure);

}  // namespace ediseal::payments

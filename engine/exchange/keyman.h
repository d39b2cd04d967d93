#pragma once

#include "ediseal/engine/message/keyman_message.h"
#include "ediseal/engine/party/home.h"
#include "ediseal/engine/pki/keyring.h"

namespace ediseal {

/// KEYMAN between a subject and its CA. It is signed with a key for messages: never with the CA's
/// key for certificates.

/// The terms for a KEYMAN to or from `party`: those of the profile, but with keys as small as this
/// home allowed when it came to trust the CA.
[[nodiscard]] Agreement keyman_agreement(Home& home, const std::string& party,
                                         const std::string& profile = "iso-2002");

/// The terms under which a KEYMAN from `party` is verified. Its header may be of ISO or of 94W.
[[nodiscard]] Agreement keyman_agreement(Home& home, const std::string& party,
                                         const Structure& message);

/// A whole interchange to the party `to`, which is journaled.
[[nodiscard]] std::string sign_keyman(Home& home, Keyring& keyring, const Keyman& keyman,
                                      const std::string& to);

struct SignedKeyman {
  Structure message;
  Keyman content;
  CertificatePtr signer;
  std::string identity;  ///< The same when it is replayed.
};

/// Throws Fault unless `interchange` is to us, and holds one KEYMAN that its sender has signed.
[[nodiscard]] SignedKeyman verify_keyman(Home& home, std::string_view interchange);

/// Stores the certificates and revocations that a trusted CA's office has sent. As with any import,
/// each must be signed by that CA, and none becomes a trust anchor.
std::vector<Imported> import_keyman(Home& home, const SignedKeyman& keyman);

}  // namespace ediseal

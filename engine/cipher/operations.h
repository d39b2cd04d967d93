#pragma once

#include "ediseal/engine/message/report.h"
#include "ediseal/engine/party/home.h"
#include "ediseal/engine/pki/keyring.h"

/// Enciphering and deciphering whole files. Both stream, and neither records anything.
namespace ediseal {

struct CipherOptions {
  Settings settings;      ///< These replace the partner's.
  bool archived = false;  ///< Deciphering may use keys that have expired or are revoked.
};

/// Replaces each message with a CIPHER for its recipient.
Summary encrypt_all(Home& home, Keyring& keyring, edifact::Source& input, edifact::Sink& output,
                    const CipherOptions& options, Observer& observer);

/// Replaces each CIPHER with its content, which is not verified. Other messages pass unchanged, and
/// a rejected one is left out.
Summary decrypt_all(Home& home, Keyring& keyring, edifact::Source& input, edifact::Sink& output,
                    const CipherOptions& options, Observer& observer);

}  // namespace ediseal

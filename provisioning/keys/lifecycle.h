#pragma once

#include "ediseal/engine/party/home.h"
#include "ediseal/engine/pki/keyring.h"
#include "ediseal/provisioning/keys/copies.h"

namespace ediseal::provisioning {

/// The state of a key on a token.

struct KeyState {
  token::StoredKey stored;
  /// "working", "backup", "archived", "archived backup" or "unfinished".
  std::string copy;
  CertificatePtr certificate;  ///< The newest; null if the home has none.
};

[[nodiscard]] std::vector<KeyState> list_keys(Home& home, token::Token& token);
/// Throws Fault if there is none of this name.
[[nodiscard]] KeyState find_key(Home& home, token::Token& token, const std::string& name);

/// Makes a working copy, not extractable, and proves it by a test signature. A key that is
/// `archived`, or that the home knows as such, comes back without the right to sign.
KeyState restore_key(Home& home, token::Token& token, const KeySource& source, bool archived);

/// Takes the right to sign from a key, for good. It still deciphers.
KeyState archive_key(Home& home, token::Token& token, const std::string& name);
/// Makes only this home stop signing with a key, for a token that cannot take that right away.
KeyState archive_key_in_home(Home& home, token::Token& token, const std::string& name);

/// Ends the extractability of a key that was made elsewhere, for good.
KeyState lock_key(Home& home, token::Token& token, const std::string& name);

/// Whether the certificate is valid, and its owner has no other that is.
[[nodiscard]] bool is_last_valid(Home& home, const Certificate& certificate);
/// Returns why 94W wants the key kept: it is in use, or its validity ended under ten years ago
/// ("Pravidla pro uložení tajných klíčů", on storing secret keys). Empty if it need not be kept.
[[nodiscard]] std::string reason_to_keep(Home& home, const KeyState& key);
void destroy_key(Home& home, token::Token& token, const KeyState& key);

}  // namespace ediseal::provisioning

#pragma once

#include <string>
#include <vector>

#include "ediseal/engine/party/home.h"
#include "ediseal/engine/pki/keyring.h"
#include "ediseal/token/custody.h"

namespace ediseal::provisioning {

/// How a key for MACs gets to both partners' tokens.

/// Makes the key on our token, and returns a file that holds it wrapped for the partner's
/// certificate.
[[nodiscard]] std::string generate_mac_key(Home& home, Keyring& keyring, const std::string& name,
                                           token::Mac algorithm, const std::string& partner);
/// Stores a MAC key that the partner has wrapped for us. Anyone can wrap a key for us, so the
/// caller must first check the file's fingerprint with the partner.
token::SecretKey import_mac_key(Home& home, Keyring& keyring, std::string_view file);

/// Reads a key component: hexadecimal digits in any grouping. Throws Fault, which never quotes
/// them.
[[nodiscard]] token::Secret read_component(const token::Secret& text, token::Mac algorithm);
/// The key is the exclusive or of two or more components. Throws Fault unless it has the check
/// value.
void load_mac_key(Home& home, Keyring& keyring, const token::SecretKey& key,
                  const std::vector<token::Secret>& components);

}  // namespace ediseal::provisioning

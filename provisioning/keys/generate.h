#pragma once

#include "ediseal/engine/party/home.h"
#include "ediseal/engine/pki/keyring.h"
#include "ediseal/engine/pki/request.h"
#include "ediseal/provisioning/keys/copies.h"

namespace ediseal::provisioning {

/// Makes a key pair on the token for the home's party, and returns the request for its certificate.
/// `request` gives the key's name, its use and the owner's names.
///
/// With `backups`, they are first rehearsed with a throwaway key. The real key is then extractable
/// until they are made and proved, and never after. A run that was cut off in between is finished
/// by the next in the same home, with the same key.
[[nodiscard]] Request generate_key(Home& home, Keyring& keyring, Request request, std::size_t bits,
                                   const Backups& backups = {},
                                   token::KeyAlgorithm algorithm = token::KeyAlgorithm::rsa);

/// The request for a key that is on the token already. Throws Fault for an extractable key.
[[nodiscard]] Request request_for(Home& home, Keyring& keyring, Request request);
/// The same for a key that a vendor's tool has made, and that its owner wants to stay extractable.
[[nodiscard]] Request request_for_extractable(Home& home, Keyring& keyring, Request request);

}  // namespace ediseal::provisioning

#pragma once

#include "ediseal/engine/party/home.h"
#include "ediseal/engine/pki/keyring.h"
#include "ediseal/engine/pki/request.h"
#include "ediseal/provisioning/keys/copies.h"

namespace ediseal::provisioning {

/// Makes a key pair on the token for the home's party, and returns the request for its certificate.
/// `request` gives the key's name, its use and the owner's names.
///
/// With `backups`, the key is extractable until they are made and proved, and never after. A run
/// that was cut off in between is finished by the next, with the same key.
[[nodiscard]] Request generate_key(Home& home, Keyring& keyring, Request request, std::size_t bits,
                                   const Backups& backups = {},
                                   token::KeyAlgorithm algorithm = token::KeyAlgorithm::rsa);

/// The request for a key that is on the token already.
[[nodiscard]] Request request_for(Home& home, Keyring& keyring, Request request);

}  // namespace ediseal::provisioning

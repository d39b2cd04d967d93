#pragma once

#include "ediseal/engine/home.h"
#include "ediseal/engine/pki/keyring.h"
#include "ediseal/engine/pki/request.h"

namespace ediseal::provisioning {

/// Makes a key pair on the token for the home's party, and returns the request for its certificate.
/// `request` gives the key's name, its use and the owner's names.
[[nodiscard]] Request generate_key(Home& home, Keyring& keyring, Request request, std::size_t bits);

/// The request for a key that is on the token already.
[[nodiscard]] Request request_for(Home& home, Keyring& keyring, Request request);

}  // namespace ediseal::provisioning

#pragma once

#include <optional>
#include <string>

#include "ediseal/engine/pki/keyring.h"
#include "ediseal/engine/pki/qualified.h"
#include "ediseal/engine/pki/request.h"

namespace ediseal::provisioning {

/// A key of the CA, and how it signs.
struct IssuingKey {
  Request identity;
  token::PrivateKeyPtr key;
  edifact::Dialect dialect;
  Scheme scheme;
  Bytes name;  ///< For an X.509 CA only: its name in DER, and the address of its revocation list.
  std::string crl_address;
  std::string delta_address;  ///< Where its delta list is; empty if it makes none.
  Bytes key_identifier;       ///< As its own certificate states it; empty if there is none yet.

  [[nodiscard]] bool is_qualified() const { return !name.empty(); }
};

/// What the CA adds to a request.
struct Terms {
  std::string reference;
  std::string rights;
  Time issued;
  Time from;
  Time to;
  bool authority = false;
  Qualities qualities;
  /// Set for a subordinate CA: how many CAs may be below it. `authority` is for a root alone.
  std::optional<int> path_length;
};

}  // namespace ediseal::provisioning

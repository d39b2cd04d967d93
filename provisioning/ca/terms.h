#pragma once

#include <string>

#include "ediseal/engine/pki/keyring.h"
#include "ediseal/engine/pki/request.h"

namespace ediseal::provisioning {

/// A key of the CA, and how it signs.
struct IssuingKey {
  Request identity;
  token::PrivateKeyPtr key;
  edifact::Dialect dialect;
  Scheme scheme;
  Bytes name;  ///< Of an X.509 CA: its name in DER, and where its revocation list is.
  std::string crl_address;

  [[nodiscard]] bool is_qualified() const { return !name.empty(); }
};

/// What a Ukrainian certificate can say of its subject. Each is left out if empty.
struct Qualities {
  std::string edrpou;
  std::string drfo;
  bool seal = false;
  std::string limit;  ///< Such as "100000 UAH".

  bool operator==(const Qualities&) const = default;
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
};

}  // namespace ediseal::provisioning

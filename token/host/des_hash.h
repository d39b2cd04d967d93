#pragma once

#include <memory>

#include "ediseal/token/host/digest.h"

namespace ediseal::token {

/// For Hash::mdc2 and Hash::hds2, which Debian's OpenSSL lacks.
[[nodiscard]] std::unique_ptr<Hasher> make_des_hasher(Hash hash);

}  // namespace ediseal::token

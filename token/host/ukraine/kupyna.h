#pragma once

#include <memory>

#include "ediseal/token/host/digest.h"

namespace ediseal::token {

/// DSTU 7564:2014, which is also called Kupyna. `hash` must be one of its three sizes.
[[nodiscard]] std::unique_ptr<Hasher> make_kupyna_hasher(Hash hash);

}  // namespace ediseal::token

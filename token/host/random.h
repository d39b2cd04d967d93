#pragma once

#include <cstddef>

#include "ediseal/token/bytes.h"
#include "ediseal/token/secret.h"

namespace ediseal::token {

/// From the host's cryptographic generator.
[[nodiscard]] Bytes random_bytes(std::size_t size);
[[nodiscard]] Secret random_secret(std::size_t size);

}  // namespace ediseal::token

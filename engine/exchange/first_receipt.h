#pragma once

#include <optional>

#include "ediseal/engine/message/autack.h"
#include "ediseal/engine/party/home.h"
#include "ediseal/engine/pki/keyring.h"

namespace ediseal {

/// Finds the receipt that first accepted the messages which `fresh` would accept again, if it still
/// holds. `delivered` is the entry of one of them.
///
/// A message comes again because its receipt was lost. That receipt had a sequence number, so only
/// that very receipt closes the gap which the partner sees.
[[nodiscard]] std::optional<Structure> find_first_receipt(Home& home, Keyring& keyring,
                                                          const Agreement& agreement,
                                                          const Structure& fresh,
                                                          std::int64_t delivered);

}  // namespace ediseal

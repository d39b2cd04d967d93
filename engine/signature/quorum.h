#pragma once

#include <vector>

#include "ediseal/engine/signature/verifier.h"

namespace ediseal {

/// Nothing if the good signatures `findings` are by as many people as are agreed, with the rights.
[[nodiscard]] std::optional<Rejection> check_quorum(const std::vector<const Finding*>& findings,
                                                    const Agreement& agreement);

}  // namespace ediseal

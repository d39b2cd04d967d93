#pragma once

#include <vector>

#include "ediseal/engine/signature/verifier.h"

namespace ediseal {

/// How many people these certificates are sure to be of. One name, or one key, counts once. A
/// party's key that names nobody could be anyone's there, so it counts only if no named one does.
[[nodiscard]] std::size_t count_people(const std::vector<CertificatePtr>& certificates);

/// Nothing if the good signatures `findings` are by as many people as are agreed, with the rights.
[[nodiscard]] std::optional<Rejection> check_quorum(const std::vector<const Finding*>& findings,
                                                    const Agreement& agreement);

}  // namespace ediseal

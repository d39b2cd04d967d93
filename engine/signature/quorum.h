#pragma once

#include <vector>

#include "ediseal/engine/signature/verifier.h"

namespace ediseal {

/// For how many signers the good signatures under these certificates count.
[[nodiscard]] std::size_t count_signers(const std::vector<CertificatePtr>& certificates,
                                        const Agreement& agreement);

/// Nothing if the good signatures `findings` are by as many people as are agreed, with the rights.
[[nodiscard]] std::optional<Rejection> check_quorum(const std::vector<const Finding*>& findings,
                                                    const Agreement& agreement);

}  // namespace ediseal

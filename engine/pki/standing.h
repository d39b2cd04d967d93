#pragma once

#include "ediseal/engine/pki/trust.h"

namespace ediseal {

/// Nothing if the certificate is valid, and its CA may vouch for it under this partner's agreement.
/// It does not ask whose certificate it is. Threads may call it at once.
[[nodiscard]] std::optional<Rejection> check_standing(const Certificate& certificate,
                                                      const Agreement& agreement, Trust& trust,
                                                      const ValidationTime& when);

/// Whether the agreement lets the owner of this certificate sign for the partner.
[[nodiscard]] bool may_sign_for(const Certificate& certificate, const Agreement& agreement);

}  // namespace ediseal

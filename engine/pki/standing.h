#pragma once

#include "ediseal/engine/pki/trust.h"

namespace ediseal {

/// Nothing if the certificate is valid, and its CA may vouch for it under this partner's agreement.
/// It does not ask whether the owner may sign: a stranger's certificate, such as a witness's, only
/// has to be valid. Threads may call it at once.
[[nodiscard]] std::optional<Rejection> check_standing(const Certificate& certificate,
                                                      const Agreement& agreement, Trust& trust,
                                                      const ValidationTime& when);

/// Nothing if each step of an X.509 path has a revocation list that covers it and is current at
/// `when`. Certificates of other formats have no such lists, and pass.
[[nodiscard]] std::optional<Rejection> check_lists(const Certificate& certificate, Trust& trust,
                                                   const ValidationTime& when);

/// Whether the agreement lets the owner of this certificate sign for the partner.
[[nodiscard]] bool may_sign_for(const Certificate& certificate, const Agreement& agreement);

}  // namespace ediseal

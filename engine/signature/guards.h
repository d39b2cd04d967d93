#pragma once

#include "ediseal/engine/base/rejection.h"
#include "ediseal/engine/signature/claims.h"
#include "ediseal/engine/signature/covered.h"

/// The guards that compare what is claimed with what is signed or agreed. A claim can make them
/// refuse, and can never make them accept.
namespace ediseal {

/// Nothing if the covered bytes read as their signer meant them. No signature covers UNA, the
/// syntax version or UNO, and with "." as the release character the amount 3250.50 reads 325050.
[[nodiscard]] std::optional<Rejection> check_reading(const Covered& covered, const Claims& claims,
                                                     const Agreement& agreement);

/// What the signer of `covered` must state for check_reading() to pass at the receiver.
[[nodiscard]] Statements needed_statements(const Structure& structure, const Covered& covered,
                                           const Agreement& agreement);

/// Stops a message from being redirected, or passed off as another sender's: the parties in a
/// signed header must be those of UNB, or their agreed identities. `signer` is the certificate's
/// owner.
[[nodiscard]] std::optional<Rejection> check_named_parties(const SignedHeader& header,
                                                           const std::string& signer,
                                                           const Claims& claims,
                                                           const Agreement& agreement);

/// Stops a change of the type, the parties or the test indicator, where the header binds them.
/// `counts` says that the signature is to show the sender, and so must bind them if that is agreed.
[[nodiscard]] std::optional<Rejection> check_binding(const SignedHeader& header, bool counts,
                                                     const Claims& claims,
                                                     const Agreement& agreement);

/// Stops what the partner may not send at all, however it is signed.
[[nodiscard]] std::optional<Rejection> check_admitted(const Claims& claims,
                                                      const Agreement& agreement);

}  // namespace ediseal

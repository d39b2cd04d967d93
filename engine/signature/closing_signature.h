#pragma once

#include "ediseal/engine/signature/check.h"
#include "ediseal/engine/signature/signer.h"

/// Makes and checks the signature in a closing AUTACK, whose format is in message/closing_autack.h.
/// It counts as a protection of the interchange, so the interchange alone is the whole evidence.
namespace ediseal {

/// Throws Fault if the interchange has not the profile's shape, or is closed already.
[[nodiscard]] SecurityGroups sign_closing(const Structure& interchange, const Agreement& agreement,
                                          const Signing& signing);

/// Finds nothing unless a closing AUTACK is agreed and `structure` is an interchange. Throws
/// edifact::SyntaxError if its AUTACK is malformed, or it has not the profile's shape.
[[nodiscard]] std::vector<Finding> check_closing(const Structure& structure,
                                                 const Agreement& agreement,
                                                 const VerifyContext& context,
                                                 const ValidationTime& when);

}  // namespace ediseal

#pragma once

#include <string>

#include "ediseal/engine/signature/verifier.h"

/// Demands on a message beyond a value that matches.
namespace ediseal {

/// How a signed 94W header falls short of its table, such as "USH lacks the sequence number
/// (0520)". It is empty if the header does not, or is not of 94W.
[[nodiscard]] std::string lapse_in_header(const Finding& finding);
/// A warning of the first such lapse in a verdict; empty if there is none.
[[nodiscard]] std::string warning_of_lapse(const Verdict& verdict);

/// The service that this structure needs: the agreed one, or a signature if `sign-from` is set and
/// one of its amounts (MOA) reaches that, in whatever currency, or cannot be read.
[[nodiscard]] Assurance service_for(const Structure& structure, const Agreement& agreement);

}  // namespace ediseal

#pragma once

#include "ediseal/engine/description.h"
#include "ediseal/engine/signature/protection.h"

namespace ediseal {

/// What a security header and trailer claim. Throws edifact::SyntaxError for a malformed embedded
/// certificate.
[[nodiscard]] Description describe(const Structure& structure, const Protection& protection);

/// A timestamp for display; empty if there is none.
[[nodiscard]] std::string describe(const edifact::Stamp& stamp);

}  // namespace ediseal

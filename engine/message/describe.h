#pragma once

#include "ediseal/engine/base/description.h"
#include "ediseal/engine/message/protection.h"

namespace ediseal {

/// What a security header and trailer claim. Throws edifact::SyntaxError for a malformed embedded
/// certificate.
[[nodiscard]] Description describe(const Structure& structure, const Protection& protection);

/// A timestamp for display; empty if there is none.
[[nodiscard]] std::string describe(const edifact::Stamp& stamp);

}  // namespace ediseal

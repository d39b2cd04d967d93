#pragma once

#include <functional>

#include "ediseal/engine/signature/operations.h"

namespace ediseal {

/// Says, line by line, what sign_all() would sign: each recipient, message, earlier signer and
/// payment, then the totals. To be sure that it is the same, give both one private copy of the
/// input.
void preview_signing(Home& home, edifact::Source& input, const SignOptions& options,
                     const std::function<void(const std::string& line)>& show);

}  // namespace ediseal

#pragma once

#include "ediseal/engine/cli/call.h"
#include "ediseal/engine/signature/operations.h"

namespace ediseal::cli {

/// Signs at a desk: waits for the card, shows whose it is and what is to be signed, and asks. The
/// file IN is read once, so what is shown is what is signed.
Summary sign_attended(Call& call, edifact::Sink& output, const SignOptions& options);

}  // namespace ediseal::cli

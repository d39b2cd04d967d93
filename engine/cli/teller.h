#pragma once

#include <functional>

#include "ediseal/engine/cli/call.h"
#include "ediseal/engine/signature/operations.h"

/// Signing at a desk. The file IN is read once, so what is shown is what is signed.
namespace ediseal::cli {

/// Waits for the card, shows whose it is and what is to be signed, asks, and signs.
Summary sign_attended(Call& call, edifact::Sink& output, const SignOptions& options);

/// If there is a terminal and --yes is not given, shows the card and what `bytes` order, and throws
/// Fault unless the teller says yes.
void confirm_signing(Call& call, const std::string& bytes);

/// Is process_input() for an `operation` that signs. If there is a terminal, --yes is not given and
/// the key that will sign names a person, it first shows the teller's screen and asks.
Summary process_confirmed(Call& call, const std::string& success,
                          const std::function<Summary(edifact::Source&, Observer&)>& operation);

}  // namespace ediseal::cli

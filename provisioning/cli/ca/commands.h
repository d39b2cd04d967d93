#pragma once

#include <vector>

#include "ediseal/engine/cli/call.h"

namespace ediseal::cli {

/// The commands of the program `ediseal-ca`, by subject.
std::vector<Command> own_key_commands();
std::vector<Command> issuing_commands();
std::vector<Command> distribution_commands();
Command requests_command();

/// Writes a new certificate to `file`, and reports it.
void deliver_certificate(Call& call, const Certificate& certificate, OutputFile& file);

}  // namespace ediseal::cli

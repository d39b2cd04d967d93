#pragma once

#include <vector>

#include "ediseal/engine/cli/call.h"

namespace ediseal::cli {

/// The commands of the program `ediseal-ca`, by subject.
std::vector<Command> issuing_commands();
std::vector<Command> distribution_commands();
Command requests_command();

}  // namespace ediseal::cli

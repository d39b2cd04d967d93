#pragma once

#include <vector>

#include "ediseal/engine/cli/call.h"
#include "ediseal/provisioning/cli/backups.h"

namespace ediseal::cli {

/// The commands of the program `ediseal-keys`, by subject.
std::vector<Command> generation_commands();
std::vector<Command> custody_commands();
std::vector<Command> token_commands();
Command ceremony_command();
Command mac_command();

[[nodiscard]] inline Option token_option() {
  return option("--token", "URI", "Work on this token (default: the home's)");
}

}  // namespace ediseal::cli

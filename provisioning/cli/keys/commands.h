#pragma once

#include <vector>

#include "ediseal/engine/cli/call.h"
#include "ediseal/provisioning/keys/copies.h"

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
[[nodiscard]] std::vector<Option> with_backup_options(std::vector<Option> options);
[[nodiscard]] provisioning::Backups backups_from(Call& call);
void report_backups(Call& call, const provisioning::Backups& backups);

}  // namespace ediseal::cli

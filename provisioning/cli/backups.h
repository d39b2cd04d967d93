#pragma once

#include <string>
#include <vector>

#include "ediseal/engine/cli/call.h"
#include "ediseal/provisioning/keys/copies.h"

/// The options for backups, which all commands that make or copy a key share.
namespace ediseal::cli {

[[nodiscard]] Option backup_pin_option();
[[nodiscard]] std::vector<Option> with_backup_options(std::vector<Option> options);

/// Opens a backup token with its own PIN. The working token's PIN is never sent to it, since a
/// wrong PIN would use up a try.
[[nodiscard]] provisioning::TokenPtr open_backup(Call& call, const std::string& uri);
[[nodiscard]] provisioning::Backups backups_from(Call& call);

void report_backups(Call& call, const provisioning::Backups& backups);
/// Like report_backups(), and says so if there are too few.
void report_backups_of_new_key(Call& call, const provisioning::Backups& backups);

}  // namespace ediseal::cli

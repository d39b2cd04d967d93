#pragma once

#include "ediseal/engine/audit/archive_file.h"
#include "ediseal/engine/cli/call.h"

/// What the parts of `ediseal journal` share.
namespace ediseal::cli {

Command journal_find_command();
Command journal_check_command();
Command journal_sign_command();
Command journal_archive_command();

void report_entries(Call& call, const std::vector<Entry>& entries);

[[nodiscard]] Option archive_option();
/// The archive that --archive names; null without that option.
[[nodiscard]] std::unique_ptr<OpenArchive> named_archive(Call& call);
/// `journal verify`, where its file is an archive.
void verify_archive(Call& call, const EvidenceOptions& options);

}  // namespace ediseal::cli

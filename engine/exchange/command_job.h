#pragma once

#include "ediseal/engine/exchange/job.h"

namespace ediseal {

/// Runs one job for a command. It first finishes this host's commands that were interrupted. The
/// job counts as done only while its files are in place. `token` may be null.
ExchangeResult run_command_job(Home& home, const token::Token* token, const JobSpec& spec,
                               edifact::Source& input, Replace replace, Observer& observer);

/// Hands over the files of commands on this host that were cut off after their commit, as each
/// command does before its own work.
void finish_interrupted_jobs(Home& home, Observer& observer);

/// The SHA-256 of a file, as the table job_files has it.
[[nodiscard]] std::string digest_of_file(const std::filesystem::path& path);

/// The folder in which a command stages a file for `target`: the home, or if that is on another
/// file system a hidden folder beside the target.
[[nodiscard]] std::filesystem::path staging_folder(const Home& home,
                                                   const std::filesystem::path& target,
                                                   const std::string& job);

/// Removes the staged files in `folder` that no job will hand over. Killed runs leave them.
void sweep_staged(Database& database, const std::filesystem::path& folder);

}  // namespace ediseal

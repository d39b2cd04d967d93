#pragma once

#include <functional>

#include "ediseal/engine/cli/call.h"
#include "ediseal/provisioning/ca/decision.h"

/// What the commands share that put a decision before the CA's officer.
namespace ediseal::cli {

[[nodiscard]] Option without_question_option();
/// Adds the options that issuing by hand and by KEYMAN have in common.
[[nodiscard]] std::vector<Option> with_granting_options(std::vector<Option> options);
[[nodiscard]] provisioning::IssueOptions granting_options(const Call& call);

/// Runs `act`. On a terminal, and without --yes, it first shows the decision and asks, and throws
/// Fault unless the officer agrees. Otherwise it reports the cautions as warnings afterwards.
void decide(Call& call, const provisioning::Decision& decision, const std::function<void()>& act);

}  // namespace ediseal::cli

#pragma once

#include "ediseal/provisioning/keys/copies.h"

/// Shares on paper, at the terminal. A share is printed on two lines. It can be typed line by line
/// or all at once, and a slip never costs what was typed correctly.
namespace ediseal::cli {

/// On a terminal, logs in to the tokens now, so that a wrong PIN comes before any share is typed.
/// `working` may be null.
void log_in_first(std::vector<provisioning::TokenPtr> tokens,
                  const provisioning::TokenPtr& working);

/// Asks until a custodian has typed a share of `file` that is not yet among `shares`, and adds it.
void type_share(const provisioning::BackupFile& file, std::vector<provisioning::KeyShare>& shares);

/// Shows a share, wipes the screen, and asks until the share has been typed back correctly.
void show_share(const provisioning::KeyShare& share, const std::string& heading);

}  // namespace ediseal::cli

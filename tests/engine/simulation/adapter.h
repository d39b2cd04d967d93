#pragma once

#include <filesystem>

#include "ediseal/engine/exchange/operations.h"
#include "ediseal/engine/store/journal.h"

/// All that the simulation needs beyond sending, receiving and the status. To run it against a
/// version of the library that lacks these operations, replace adapter.cpp alone.
namespace ediseal::simulation::adapter {

/// Returns whether the home will be strict.
bool set_strict(Config& config, bool strict);

/// The messages that wait for a person.
[[nodiscard]] std::vector<Entry> held(Home& home);

struct Decision {
  std::int64_t entry = 0;
  std::filesystem::path output;  ///< Empty for a refusal.
  std::filesystem::path receipts;
  bool again = false;
};

void decide(Home& home, Keyring& keyring, const Decision& decision);

void back_up(Home& home, const std::filesystem::path& file);
/// Does what `ediseal store restore` does.
void restore(const std::filesystem::path& home, const std::filesystem::path& file);
[[nodiscard]] bool needs_recovery(Home& home);
void recover(Home& home);

}  // namespace ediseal::simulation::adapter

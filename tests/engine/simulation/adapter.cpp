#include "engine/simulation/adapter.h"

#include "ediseal/engine/exchange/held.h"
#include "ediseal/engine/exchange/recovery.h"
#include "ediseal/engine/store/backup.h"

namespace ediseal::simulation::adapter {

bool set_strict(Config& config, bool strict) { return config.strict = strict; }

std::vector<Entry> held(Home& home) {
  std::vector<Entry> entries;
  for (const HeldMessage& each : list_held(home, 1000)) {
    if (each.for_a_person) entries.push_back(each.entry);
  }
  return entries;
}

void decide(Home& home, Keyring& keyring, const Decision& decision) {
  Observer silent;
  const HeldOptions options{.output = decision.output,
                            .receipts = decision.receipts,
                            .again = decision.again,
                            .user = "clerk",
                            .keyring = [&]() -> Keyring& { return keyring; }};
  (decision.output.empty() ? refuse_held : release_held)(home, decision.entry, options, silent);
}

void back_up(Home& home, const std::filesystem::path& file) {
  back_up_store(home.database(), file, Replace::yes);
}

void restore(const std::filesystem::path& home, const std::filesystem::path& file) {
  OpenBackup(file, home).restore_into(*Home::open_for_restoring(home));
}

bool needs_recovery(Home& home) { return ediseal::needs_recovery(home, {}); }

void recover(Home& home) { recover_store(home, {}, "clerk"); }

}  // namespace ediseal::simulation::adapter

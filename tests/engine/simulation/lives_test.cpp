// A payer and its bank live through random events. No order is delivered twice without a person's
// word, none disappears, and the sender's status never says anything false.
//
// EDISEAL_SEEDS sets the number of lives, and EDISEAL_FIRST_SEED the first one's seed.

#include <fmt/format.h>
#include <gtest/gtest.h>
#include <unistd.h>

#include <cstdlib>

#include "engine/simulation/calm.h"
#include "engine/simulation/events.h"

namespace ediseal::simulation {
namespace {

namespace fs = std::filesystem;

unsigned number_from(const char* variable, unsigned otherwise) {
  const char* const value = std::getenv(variable);
  return value != nullptr ? static_cast<unsigned>(std::stoul(value)) : otherwise;
}

Arrangement arrangement_for(unsigned seed) {
  const std::vector<Arrangement> all{
      {"94w", 3, false, {{"profile", "94w"}}},
      {"ISO", 4, false, {{"profile", "iso-2002"}}},
      {"cipher", 3, false, {{"profile", "94w"}, {"cipher", "aes256"}, {"session-keys", "host"}}},
      {"envelope", 4, false, {{"profile", "iso-2002"}, {"level", "interchange"}}},
      {"detached", 4, false, {{"profile", "iso-2002"}, {"detached", "hash"}}}};
  Arrangement chosen = all[seed % all.size()];
  chosen.strict = seed / all.size() % 2 == 1;
  return chosen;
}

class Lives : public testing::Test {
 protected:
  void TearDown() override { fs::remove_all(folder_); }

  const fs::path folder_ = testing::TempDir() + "ediseal-lives-" + std::to_string(getpid());
};

TEST_F(Lives, DeliverEachOrderOnceAndSayNothingFalse) {
  constexpr int events = 80;
  const Credentials credentials(folder_);
  const unsigned first = number_from("EDISEAL_FIRST_SEED", 0);
  const unsigned end = first + number_from("EDISEAL_SEEDS", 80);
  for (unsigned seed = first; seed != end; ++seed) {
    const Arrangement arrangement = arrangement_for(seed);
    Trace trace;
    try {
      World world(folder_ / "life", credentials, arrangement, trace);
      live_through_events(world, seed, events);
      settle_in_calm(world);
    } catch (const std::exception& error) {
      ADD_FAILURE() << fmt::format(
          "{}\nseed {} ({}{}): {}\nrepeat it with EDISEAL_FIRST_SEED={} EDISEAL_SEEDS=1",
          fmt::join(trace, "\n"), seed, arrangement.name, arrangement.strict ? ", strict" : "",
          error.what(), seed);
    }
    fs::remove_all(folder_ / "life");
  }
}

}  // namespace
}  // namespace ediseal::simulation

// A payer and its bank live through random events. No order is delivered twice without a person's
// word, none disappears, and the sender's status never says anything false.
//
// EDISEAL_SEEDS sets the number of lives, and EDISEAL_FIRST_SEED the first one's seed.
// With EDISEAL_TRACE set, the lives that pass are printed too.

#include <fmt/format.h>
#include <gtest/gtest.h>
#include <unistd.h>

#include <cstdlib>

#include "engine/simulation/calm.h"
#include "engine/simulation/events.h"
#include "engine/simulation/wire.h"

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
  constexpr unsigned usual_lives = 50;
  const Credentials credentials(folder_);
  const unsigned first = number_from("EDISEAL_FIRST_SEED", 0);
  const unsigned lives = number_from("EDISEAL_SEEDS", usual_lives);
  // Events that no longer have their effect would make the test pass for nothing.
  std::set<std::string> not_yet_met{"crashes at point",
                                    "recovers its store",
                                    "may have been split",
                                    "its signature was delivered as",
                                    "has been signed anew",
                                    "before the store was restored",
                                    "longer ago than max-age",
                                    "a person has refused it",
                                    "expired at",
                                    "is revoked",
                                    "is not known here",
                                    "signature does not match"};
  for (unsigned seed = first; seed != first + lives; ++seed) {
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
    if (std::getenv("EDISEAL_TRACE") != nullptr)
      fmt::print("seed {}\n{}\n", seed, fmt::join(trace, "\n"));
    for (const std::string& line : trace)
      std::erase_if(not_yet_met, [&](const std::string& words) {
        return line.find(words) != std::string::npos;
      });
  }
  if (first == 0 && lives >= usual_lives) {
    EXPECT_EQ(not_yet_met, std::set<std::string>());
  }
}

TEST_F(Lives, WarnBeforeReleasingWhatWasDeliveredUnderAnotherLabel) {
  const Credentials credentials(folder_);
  const Arrangement arrangement = arrangement_for(0);
  Trace trace;
  World world(folder_ / "life", credentials, arrangement, trace);
  world.write_order({1}, false);
  world.send(world.submit({Order{1}}), SendOptions::Repeat::by_output, {});
  world.observe();
  const Packet sent = world.network.at(0);
  world.receive(sent, {}, false);
  world.receive({true, wire::with_other_test_indicator(sent.text)}, {});
  ASSERT_TRUE(world.decide(world.held().at(1), World::Verdict::release, {}));

  EXPECT_FALSE(world.decide(world.held().at(0), World::Verdict::release, {}));
  EXPECT_TRUE(world.decide(world.held().at(0), World::Verdict::release_again, {}));
}

}  // namespace
}  // namespace ediseal::simulation

#include <gmock/gmock.h>
#include <unistd.h>

#include <thread>

#include "ediseal/engine/exchange/ledger.h"
#include "ediseal/engine/store/counters.h"
#include "ediseal/engine/store/journal.h"

namespace ediseal {
namespace {

/// On SQLite, or on the PostgreSQL that EDISEAL_TEST_STORE names.
class Store : public testing::Test {
 protected:
  Store() { create_directories(folder_); }
  ~Store() override { remove_all(folder_); }

  [[nodiscard]] std::unique_ptr<Database> connect() const {
    const char* const url = std::getenv("EDISEAL_TEST_STORE");
    return url != nullptr ? open_postgresql(url) : open_sqlite(folder_ / "store");
  }

 private:
  std::filesystem::path folder_ = testing::TempDir() + "ediseal-store-" + std::to_string(getpid());
};

TEST_F(Store, KeepsAnyBytesAndNumbers) {
  const auto database = connect();
  const std::string bytes("\0\xFF'$1", 5);
  database->run("INSERT INTO seen VALUES ($1, $2)",
                {Blob{bytes}, std::numeric_limits<std::int64_t>::min()});
  const Row row =
      database->run("SELECT identity, entry FROM seen WHERE identity = $1", {Blob{bytes}}).at(0);
  EXPECT_EQ(row.text(0), bytes);
  EXPECT_EQ(row.number(1), std::numeric_limits<std::int64_t>::min());
}

TEST_F(Store, UndoesATransactionThatThrows) {
  const auto database = connect();
  EXPECT_ANY_THROW(database->transaction([&] {
    next_number(*database, "undone");
    database->run("SELECT nothing FROM nowhere");
  }));
  EXPECT_EQ(next_number(*database, "undone"), 1);
}

TEST_F(Store, ChainsTheEntriesOfConcurrentWriters) {
  const std::int64_t before = Journal(*connect()).check().entries;
  std::vector<std::jthread> writers;
  writers.reserve(4);
  for (int writer = 0; writer < 4; ++writer) {
    writers.emplace_back([database = connect()] {
      for (int entry = 0; entry < 25; ++entry) Journal(*database).event({}, "written");
    });
  }
  writers.clear();
  const ChainCheck check = Journal(*connect()).check();
  EXPECT_EQ(check.failure, "");
  EXPECT_EQ(check.entries, before + 100);
}

TEST_F(Store, ReturnsEvidenceOfSeveralParts) {
  const auto database = connect();
  TempBuffer evidence;
  evidence.write(std::string(2'500'000, '\xE1'));
  edifact::StringSink copy;
  Journal(*database).copy_evidence(Journal(*database).append({}, &evidence), copy);
  EXPECT_TRUE(copy.bytes() == std::string(2'500'000, '\xE1'));
}

TEST_F(Store, FollowsGapsThroughTheReleasedLedger) {
  const auto database = connect();
  Ledger ledger(*database);
  EXPECT_THAT(ledger.track("GAPS", 4, 1), testing::HasSubstr("1 to 3"));
  EXPECT_THAT(ledger.track("GAPS", 2, 1), testing::HasSubstr("out of order"));
  EXPECT_EQ(ledger.gaps().size(), 2U);
}

TEST_F(Store, GivesAClaimToOneConnectionAtATime) {
  const auto first = connect();
  const auto second = connect();
  auto claim = first->try_claim("queue");
  ASSERT_TRUE(claim);
  EXPECT_FALSE(second->try_claim("queue"));
  EXPECT_TRUE(second->try_claim("other"));
  claim.reset();
  EXPECT_TRUE(second->try_claim("queue"));
}

}  // namespace
}  // namespace ediseal

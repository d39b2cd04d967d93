// Fills a home's journal with entries like those of delivered messages, up to a given number.
// Usage: fill_journal HOME ENTRIES

#include "ediseal/engine/exchange/replay_guard.h"
#include "ediseal/engine/party/home.h"
#include "ediseal/engine/store/counters.h"

int main(int argc, char** argv) {
  using namespace ediseal;
  if (argc != 3) return 2;
  Home home(argv[1]);
  Database& database = home.database();
  TempBuffer evidence;
  evidence.write(std::string(1700, 'E'));
  const std::int64_t wanted = std::stoll(argv[2]);
  while (last_number(database, "journal") < wanted) {
    database.transaction([&] {
      for (int count = 0; count < 10'000; ++count) {
        const std::string reference = std::to_string(last_number(database, "journal"));
        const std::int64_t entry = Journal(database).append(
            {EntryKind::delivered, home.now(), "OLD", "OLD", reference, "1", "PAYORD", reference},
            &evidence);
        database.run("INSERT INTO seen VALUES ($1, $2)", {Blob{replay_key_from(reference)}, entry});
      }
    });
  }
}

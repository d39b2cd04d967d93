// Fills a home's journal with entries like those of delivered messages, up to a given number. Each
// is a payment of its own, in a file of its own.
// Usage: fill_journal HOME ENTRIES

#include "ediseal/engine/audit/search_index.h"
#include "ediseal/engine/exchange/replay_guard.h"
#include "ediseal/engine/party/home.h"
#include "ediseal/engine/store/counters.h"

namespace {

/// The padding in USR stands for the security segments.
std::string payment(const std::string& number) {
  return "UNB+UNOC:3+OLD+BANK+261218:0930+" + number + "'UNH+1+PAYORD:D:96A:UN'BGM+450+RUN-" +
         number + "+9'DTM+203:20261221:102'MOA+9:" + number + ".50:EUR'RFF+CR:INV-" + number +
         "'FII+OR+CZ0000000000001234567890:Example Payer+EXAMCZPP:25:5'FII+BF+AT00000000" + number +
         "+EXAMATWW:25:5'NAD+BE+++Example Freight-" + number +
         "x AG+Harbour Street 1+Linz++4020+AT'USR+1:" + std::string(1400, 'E') +
         "'UNT+10+1'UNZ+1+" + number + "'";
}

}  // namespace

int main(int argc, char** argv) {
  using namespace ediseal;
  if (argc != 3) return 2;
  Home home(argv[1]);
  Database& database = home.database();
  const std::int64_t wanted = std::stoll(argv[2]);
  while (last_number(database, "journal") < wanted) {
    database.transaction([&] {
      for (int count = 0; count < 10'000; ++count) {
        const std::string reference = std::to_string(last_number(database, "journal"));
        TempBuffer evidence;
        evidence.write(payment(reference));
        const std::int64_t entry = Journal(database).append(
            {EntryKind::delivered, home.now(), "OLD", "OLD", reference, "1", "PAYORD", reference},
            &evidence);
        database.run("INSERT INTO seen VALUES ($1, $2)", {Blob{replay_key_from(reference)}, entry});
        database.run("INSERT INTO files (first, last, name, spooled) VALUES ($1, $1, $2, $3)",
                     {entry, "old/pay-" + reference + ".edi", Blob{}});
      }
    });
    catch_up(database);
  }
}

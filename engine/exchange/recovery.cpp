#include "ediseal/engine/exchange/recovery.h"

#include <fmt/format.h>

#include <algorithm>

#include "ediseal/engine/exchange/order_book.h"
#include "ediseal/engine/exchange/queued_jobs.h"
#include "ediseal/engine/store/counters.h"
#include "ediseal/engine/store/witness.h"

namespace ediseal {
namespace {

namespace fs = std::filesystem;
using namespace std::chrono_literals;

std::vector<Witness> witnesses_of(const Home& home, const std::vector<fs::path>& spools) {
  std::vector<Witness> witnesses{Witness::of_home(home.folder())};
  for (const fs::path& spool : spools) witnesses.push_back(Witness::of_spool(spool));
  return witnesses;
}

/// What the witnesses have seen that the store lacks.
struct Loss {
  std::int64_t generation = 0;
  std::int64_t last_entry = 0;
  std::int64_t accounted = 0;  ///< How many of the lost entries lie in commits that were seen.
  bool any_commit = false;
  Time since;
  Time until;
  std::map<std::string, std::int64_t> counters;
};

Loss find_loss(Database& database, const std::vector<Witness>& witnesses, const Entry& head) {
  Loss loss{.generation = last_number(database, Witness::generation_counter),
            .last_entry = head.id,
            .since = head.time,
            .until = head.time};
  for (const Witness& witness : witnesses) {
    witness.read({.counter =
                      [&](const std::string& name, std::int64_t value) {
                        loss.counters[name] = std::max(loss.counters[name], value);
                      },
                  .commit =
                      [&](const Witness::Commit& commit) {
                        loss.any_commit = loss.any_commit || !commit.signs_journal;
                        if (Witness::is_accounted_for(commit, database)) return;
                        loss.generation = std::max(loss.generation, commit.generation);
                        loss.last_entry = std::max(loss.last_entry, commit.last);
                        loss.accounted += commit.last - commit.first + 1;
                        loss.since = std::min(loss.since, commit.time);
                        loss.until = std::max(loss.until, commit.time);
                      }});
  }
  return loss;
}

/// Files that were taken from the spool have numbers that no job has announced yet.
std::int64_t highest_queued_number(const fs::path& spool) {
  std::int64_t highest = 0;
  std::error_code absent;
  for (const fs::directory_entry& entry :
       fs::recursive_directory_iterator(spool / "work", absent)) {
    const std::string name = entry.path().filename();
    highest =
        std::max(highest, static_cast<std::int64_t>(
                              edifact::parse_number(name.substr(0, name.find('-'))).value_or(0)));
  }
  return highest;
}

}  // namespace

bool needs_recovery(Home& home, const std::vector<fs::path>& spools) {
  return std::ranges::any_of(witnesses_of(home, spools), [&](const Witness& witness) {
    return witness.objection(home.database()).has_value();
  });
}

std::optional<Fault> objection_to_store(Home& home) {
  if (auto fault = Witness::of_home(home.folder()).objection(home.database())) return fault;
  const std::string spool = read_note(home.database(), spool_note);
  const Witness witness = Witness::of_spool(spool);
  return !spool.empty() && witness.is_readable() ? witness.objection(home.database())
                                                 : std::nullopt;
}

Recovery recover_store(Home& home, const std::vector<fs::path>& spools, const std::string& user) {
  Database& database = home.database();
  const std::vector<Witness> witnesses = witnesses_of(home, spools);
  Journal journal(database);
  const Entry head = journal.find(last_number(database, "journal")).value_or(Entry{});
  Loss loss = find_loss(database, witnesses, head);
  for (const fs::path& spool : spools)
    loss.counters[spool_counter] =
        std::max(loss.counters[spool_counter], highest_queued_number(spool));

  Recovery recovery{head.id, std::max(loss.last_entry - head.id, loss.accounted)};
  if (!loss.any_commit || loss.accounted < loss.last_entry - head.id) {
    constexpr auto usual_skew = 5min;
    recovery.lost_until = loss.any_commit ? loss.until + usual_skew : home.now();
  }

  Transaction transaction(database);
  for (const Witness& witness : witnesses) {
    // An order is announced before its commit, which may have had to wait.
    witness.read({.order = [&](Time time, const std::string& identity) {
      if (time >= loss.since - 1h &&
          database.first("INSERT INTO suspects VALUES ($1) ON CONFLICT DO NOTHING RETURNING 1",
                         {Blob{identity}}))
        ++recovery.suspects;
    }});
  }
  for (const auto& [name, value] : loss.counters) {
    if (value <= last_number(database, name)) continue;
    raise_number(database, name, value);
    recovery.counters[name] = value;
  }
  if (const std::string before = read_note(database, lost_until_note); recovery.lost_until)
    write_note(
        database, lost_until_note,
        format_time(std::max(*recovery.lost_until, before.empty() ? Time() : parse_time(before))));
  raise_number(database, Witness::generation_counter, loss.generation + 1);
  write_note(database, Witness::restored_note, "");
  write_note(database, recovered_note, std::to_string(head.id));
  journal.event(
      home.now(),
      fmt::format(
          "{} recovered the store, which had lost {} entries after entry {}; {} orders are suspect",
          user, recovery.lost_entries, head.id, recovery.suspects));
  transaction.commit();
  for (const Witness& witness : witnesses) witness.confirm_head(database, home.now());
  return recovery;
}

}  // namespace ediseal

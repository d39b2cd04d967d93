#include "ediseal/engine/gateway/housekeeper.h"

#include <map>

#include "ediseal/engine/audit/signed_head.h"
#include "ediseal/engine/exchange/problem_book.h"
#include "ediseal/engine/gateway/notices.h"

namespace ediseal {

using namespace std::chrono_literals;

bool Housekeeper::make_round() {
  bool more = false;
  link_.use([&] {
    if (const auto claim = link_.keeper().take("housekeeping")) {
      more = note_overdue();
      more = tell_application() || more;
      if (!more) look_after_journal();
    }
    if (std::chrono::steady_clock::now() < next_survey_ || workshop_.stopping) return;
    next_survey_ = std::chrono::steady_clock::now() + 1min;
    log_lasting_problems();
  });
  return more;
}

bool Housekeeper::note_overdue() {
  constexpr std::int64_t most = 1000;
  Database& database = link_.home().database();
  const Time now = link_.home().now();
  const auto newly_overdue = [&] {
    return database.run(
        "SELECT entry, due FROM awaited WHERE due < $1 AND NOT EXISTS (SELECT 1 FROM told_overdue "
        "AS told WHERE told.entry = awaited.entry AND told.due = awaited.due) ORDER BY entry LIMIT "
        "$2",
        {now.time_since_epoch().count(), most});
  };
  if (newly_overdue().empty()) return false;

  std::map<std::pair<std::string, std::string>, Problem> by_interchange;
  Journal journal(database);
  Transaction transaction(database);
  database.run(
      "DELETE FROM told_overdue WHERE NOT EXISTS (SELECT 1 FROM awaited WHERE awaited.entry = "
      "told_overdue.entry AND awaited.due = told_overdue.due)");
  const std::vector<Row> rows = newly_overdue();
  for (const Row& row : rows) {
    const Entry sent = journal.find(row.number(0)).value_or(Entry{.id = row.number(0)});
    const std::string reason =
        "its receipt was due at " + format_time(Time(std::chrono::seconds(row.number(1))));
    journal.append({EntryKind::overdue, now, sent.partner, sent.party, sent.interchange,
                    sent.reference, sent.type, sent.sequence, SecurityError::none, reason,
                    sent.id});
    database.run("INSERT INTO told_overdue VALUES ($1, $2)", {sent.id, row.number(1)});
    const Problem problem{Problem::Kind::overdue,
                          sent.id,
                          now,
                          sent.partner,
                          input_of(database, sent.id).shown,
                          sent.interchange,
                          sent.reference,
                          SecurityError::none,
                          reason,
                          0};
    ++by_interchange.try_emplace({sent.partner, sent.interchange}, problem).first->second.alike;
  }
  transaction.commit();
  for (const auto& [key, problem] : by_interchange) workshop_.monitor.log(problem);
  return std::ssize(rows) == most;
}

bool Housekeeper::tell_application() {
  Home& home = link_.home();
  if (!notices_) {
    if (workshop_.stopping || std::chrono::steady_clock::now() >= next_survey_)
      skip_notices(home.database());
    return false;
  }
  try {
    const Witness witness = workshop_.folders.witness();
    const bool more = write_notices({home, link_.keeper(), workshop_.pool, witness,
                                     [this](const std::filesystem::path& target) {
                                       return workshop_.folders.staging_for(target);
                                     }},
                                    workshop_.folders);
    workshop_.monitor.note("notices", {});
    return more;
  } catch (const std::exception& error) {
    link_.refresh();  // This throws if the connection is lost.
    workshop_.monitor.note("notices", error.what());
    return false;
  }
}

void Housekeeper::look_after_journal() {
  const bool due = workshop_.stopping || std::chrono::steady_clock::now() >= next_audit_;
  if (!due || workshop_.token_hangs() || workshop_.monitor.vitals().troubles.contains("token"))
    return;
  next_audit_ = std::chrono::steady_clock::now() + 2s;
  try {
    keep_audit(link_.home(), link_.keyring());
    workshop_.monitor.note("journal", {});
  } catch (const std::exception& error) {
    if (is_refused_pin(error)) throw;
    link_.refresh();  // This throws if the connection is lost.
    workshop_.monitor.note("journal", std::string("its head cannot be signed: ") + error.what());
  }
}

void Housekeeper::log_lasting_problems() {
  Home& home = link_.home();
  std::set<std::string> present;
  const Problems problems = read_problems(home, read_status(home, {home.now(), 0}), {.fold = true});
  for (const Problem& problem : problems.items) {
    // Files overtake each other, so a young gap means nothing.
    const bool lasting = problem.kind > Problem::Kind::gap ||
                         (problem.kind == Problem::Kind::gap && problem.since < home.now() - 15min);
    if (lasting && !logged_.contains(*present.insert(problem.partner + problem.reason).first))
      workshop_.monitor.log(problem);
  }
  logged_ = std::move(present);
}

}  // namespace ediseal

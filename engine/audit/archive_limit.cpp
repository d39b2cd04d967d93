#include "ediseal/engine/audit/archive_limit.h"

#include <fmt/format.h>

#include <array>
#include <map>

#include "ediseal/engine/exchange/gap.h"
#include "ediseal/engine/exchange/waiting_room.h"
#include "ediseal/engine/store/counters.h"

namespace ediseal {
namespace {

struct OpenBusiness {
  const char* entries;  ///< A query.
  const char* reason;
};

constexpr std::array open_business{
    OpenBusiness{"SELECT entry FROM awaited", "its receipt has not come"},
    OpenBusiness{"SELECT entry FROM held", "it waits for its AUTACK"},
    OpenBusiness{"SELECT entry FROM doubts WHERE state = 'open'", "it is held for a person"},
    OpenBusiness{"SELECT entry FROM problems WHERE open = 1", "it is an open problem"},
    OpenBusiness{"SELECT entry FROM ca_requests WHERE state = 'waiting'",
                 "its request to the CA is not decided"},
    OpenBusiness{"SELECT last + 1 AS entry FROM counters WHERE name = 'notices'",
                 "the application has not been told of it"}};

/// Moves the limit back until no entry that stays rests on one that goes.
void keep_evidence_together(Database& database, std::int64_t archived, ArchiveLimit& limit) {
  const std::string reason = fmt::format(
      "its evidence belongs with entry {}, {}", limit.entry,
      limit.reason.empty() ? "which is not old enough" : "which is needed: " + limit.reason);
  std::map<std::int64_t, std::int64_t, std::greater<>> last_user;
  const auto note = [&](std::int64_t entry, std::int64_t user) {
    if (entry > archived && entry < limit.entry)
      last_user[entry] = std::max(last_user[entry], user);
  };
  // An AUTACK may come before the messages that it secures.
  for_each_voucher(database, [&](const std::string& subject, std::int64_t autack) {
    if (const auto row = database.first("SELECT entry FROM seen WHERE identity = $1",
                                        {Blob{spent_mark(subject)}}))
      note(autack, row->number(0));
  });
  for (std::int64_t checked = std::numeric_limits<std::int64_t>::max(); limit.entry < checked;) {
    for (const Row& row :
         database.run("SELECT source, MAX(id) FROM journal WHERE id >= $1 AND id < $2 AND source "
                      "<> 0 AND source < $1 AND kind IN ('delivered', 'held', 'acknowledged', "
                      "'refused') GROUP BY source",
                      {limit.entry, checked}))
      note(row.number(0), row.number(1));
    checked = limit.entry;
    for (const auto& [entry, user] : last_user) {
      if (entry < limit.entry && user >= limit.entry) limit = {entry, reason};
    }
  }
}

}  // namespace

void for_each_voucher(
    Database& database,
    const std::function<void(const std::string& subject, std::int64_t autack)>& visit) {
  Row last({std::string(), std::int64_t{0}});
  for (std::vector<Row> page;
       !(page = database.run("SELECT subject, entry FROM vouchers WHERE (subject, entry) > ($1, "
                             "$2) ORDER BY subject, entry LIMIT 5000",
                             {last.text(0), last.number(1)}))
            .empty();
       last = page.back()) {
    for (const Row& row : page) visit(row.text(0), row.number(1));
  }
}

std::optional<ArchiveLimit> first_open_entry(Database& database, std::int64_t archived) {
  std::optional<ArchiveLimit> first;
  const auto consider = [&](const std::optional<Row>& row, const char* reason) {
    if (row && (!first || row->number(0) < first->entry)) first = {row->number(0), reason};
  };
  for (const auto& [entries, reason] : open_business)
    consider(
        database.first(
            fmt::format("SELECT entry FROM ({}) AS needed WHERE entry > $1 ORDER BY entry LIMIT 1",
                        entries),
            {archived}),
        reason);
  for (const Gap& gap : read_gaps(database))
    consider(database.first("SELECT id FROM journal WHERE kind = 'sequence' AND party = $1 AND "
                            "ltrim(sequence, '0') = $2 AND id > $3 ORDER BY id LIMIT 1",
                            {gap.party, std::to_string(gap.last + 1), archived}),
             "it tells of a gap that is still open");
  return first;
}

ArchiveLimit find_archive_limit(Database& database, Time before) {
  const std::int64_t archived = Journal(database).archived().entry;
  const std::int64_t end = last_number(database, "journal") + 1;
  const auto young = database.first(
      "SELECT id FROM journal WHERE id > $1 AND id < $2 AND time >= $3 ORDER BY id LIMIT 1",
      {archived, end, before.time_since_epoch().count()});
  ArchiveLimit limit{young ? young->number(0) : end};
  if (const auto open = first_open_entry(database, archived); open && open->entry < limit.entry)
    limit = *open;
  keep_evidence_together(database, archived, limit);
  return limit;
}

}  // namespace ediseal

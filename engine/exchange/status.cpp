#include "ediseal/engine/exchange/status.h"

#include <algorithm>
#include <set>

#include "ediseal/edifact/charset.h"
#include "ediseal/engine/pki/lookup.h"

namespace ediseal {
namespace {

/// Without the numbers that the partner's settings no longer ask about.
std::vector<Gap> gaps_of_interest(Home& home) {
  std::vector<Gap> gaps = read_gaps(home.database());
  for (const auto& [address, settings] : home.config().partners) {
    const Agreement agreement = make_agreement(address, settings);
    for (Gap& gap : gaps) {
      if (gap.party == agreement.id)
        gap.first =
            agreement.check_gaps ? std::max(gap.first, agreement.first_sequence) : gap.last + 1;
    }
  }
  std::erase_if(gaps, [](const Gap& gap) { return gap.first > gap.last; });
  return gaps;
}

std::vector<std::string> lapsed_parties(Home& home) {
  PartnerTable parties = home.config().partners;
  parties.try_emplace(home.config().id);
  // A party without a table counts for a month after its certificate's end.
  std::set<std::string> listed;
  for (const auto& [address, settings] : parties)
    listed.insert(make_agreement(address, settings).id);
  for (const CertificatePtr& each : home.config().refuses_strangers()
                                        ? std::vector<CertificatePtr>()
                                        : home.trust().store().all()) {
    const CertificateFacts& facts = each->facts();
    const auto age = home.now() - facts.valid_to.in({});
    if (!facts.authority && !facts.owner.id.empty() && !listed.contains(facts.owner.id) &&
        age.count() > 0 && age < std::chrono::days(30))
      parties.try_emplace(facts.owner.id);
  }
  std::vector<std::string> lapsed;
  for (const auto& [address, settings] : parties) {
    if (make_agreement(address, settings).suspended) continue;
    const std::vector<CertificatePtr> own =
        certificates_of(agreement_in(home.config(), address, settings), home.trust().store());
    const auto is_valid = [&](const CertificatePtr& each) {
      return !home.trust().validate(*each, {home.now()});
    };
    if (!own.empty() && std::ranges::none_of(own, is_valid)) lapsed.push_back(address);
  }
  return lapsed;
}

std::vector<CertificatePtr> expiring_certificates(Home& home) {
  Trust& trust = home.trust();
  const Time now = home.now();
  std::vector<CertificatePtr> expiring = trust.store().all();
  std::erase_if(expiring, [&](const CertificatePtr& certificate) {
    const CertificateFacts& facts = certificate->facts();
    const Time end = facts.valid_to.in({});
    if (end > now + renewal_period || trust.validate(*certificate, {now})) return true;
    return std::ranges::any_of(
        trust.store().by_owner(facts.owner.id), [&](const CertificatePtr& other) {
          const CertificateFacts& next = other->facts();
          return next.owner.person == facts.owner.person && next.authority == facts.authority &&
                 (next.use.sign || !facts.use.sign) && (next.use.cipher || !facts.use.cipher) &&
                 !trust.validate(*other, {end + std::chrono::seconds(1)});
        });
  });
  return expiring;
}

}  // namespace

Status read_status(Home& home, const StatusOptions& options) {
  Database& database = home.database();
  const auto list = [&](const std::string& condition, const char* order, Time time) {
    const std::int64_t seconds = time.time_since_epoch().count();
    return Listing{
        database.run("SELECT COUNT(*) FROM journal WHERE " + condition, {seconds}).at(0).number(0),
        Journal(database).select(condition + " ORDER BY " + order + " LIMIT $2",
                                 {seconds, options.most})};
  };
  const std::string due_before = "id IN (SELECT entry FROM awaited WHERE due < $1)";
  const std::string failed =
      "code <> 0 AND time >= $1 AND NOT EXISTS (SELECT 1 FROM problems WHERE entry = journal.id "
      "AND open = 0)";
  const char* const latest_first =
      "time DESC, id DESC";  // By `id` alone, SQLite reads the whole journal.
  Status status{.unacknowledged = list(due_before, "id", Time::max()),
                .overdue = list(due_before, "id", home.now()),
                .refused = list(
                    failed + " AND kind = 'refused' AND NOT EXISTS (SELECT 1 FROM journal AS later "
                             "WHERE later.subject = journal.subject AND later.subject <> 0 AND "
                             "later.kind = 'acknowledged')",
                    latest_first, options.since),
                .rejected = list(failed + " AND kind NOT IN ('refused', 'unsent')", latest_first,
                                 options.since),
                .held = list("id IN (SELECT entry FROM held UNION ALL SELECT entry FROM doubts "
                             "WHERE state = 'open') AND time < $1",
                             "id", Time::max()),
                .missing = gaps_of_interest(home),
                .expiring = expiring_certificates(home),
                .lapsed = lapsed_parties(home),
                .stale_lists = home.trust().store().stale_lists(home.now())};
  status.held_for_a_person =
      database.run("SELECT COUNT(*) FROM doubts WHERE state = 'open'").at(0).number(0);
  for (const Row& row : database.run("SELECT target FROM job_files WHERE pending = 1")) {
    status.unfinished.push_back(edifact::display(row.text(0)));
  }
  return status;
}

}  // namespace ediseal

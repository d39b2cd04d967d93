#include "ediseal/engine/exchange/job_ledger.h"

#include <fmt/format.h>

#include <algorithm>

#include "ediseal/engine/exchange/batch.h"
#include "ediseal/engine/signature/detached.h"
#include "ediseal/engine/store/counters.h"

namespace ediseal {
namespace {

std::string first_counter(const std::string& party) { return "first from " + party; }

/// The number from which a partner's sequence is followed, if it joined with a large one; else 0.
std::int64_t first_number_of(Batch& batch, const std::string& party) {
  const auto noted = batch.changes().find(first_counter(party));
  return noted ? std::stoll(*noted) : last_number(batch.home().database(), first_counter(party));
}

}  // namespace

std::vector<std::int64_t> autacks_near(Database& database, const std::string& subject,
                                       std::int64_t near, std::int64_t most) {
  std::vector<std::int64_t> found;
  // A repeat of an AUTACK is noted under its first entry, which may have gone to an archive.
  const std::string select =
      "SELECT entry FROM vouchers WHERE subject = $1 AND EXISTS (SELECT 1 FROM journal WHERE id = "
      "entry) AND ";
  for (const char* side :
       {"entry > $2 ORDER BY entry LIMIT $3", "entry < $2 ORDER BY entry DESC LIMIT $3"}) {
    for (const Row& row : database.run(select + side, {subject, near, most}))
      found.push_back(row.number(0));
  }
  return found;
}

Database& JobLedger::database() const { return batch_.home().database(); }

void JobLedger::deal_with(const std::string& party) { batch_.partner(party, draft_.place()); }

void JobLedger::close_for_others(const std::string& party) {
  batch_.partner(party, draft_.place()).closed_by = draft_.place();
}

std::int64_t JobLedger::next_sequence(const std::string& party) {
  std::optional<std::int64_t>& last = batch_.partner(party, draft_.place()).last_sent;
  if (!last) last = last_number(database(), "to " + party);
  return ++*last;
}

std::optional<std::int64_t> JobLedger::seen(const std::vector<std::string>& keys) const {
  for (const std::string& key : keys) {
    if (const auto noted = batch_.changes().find("seen " + key))
      return Unpacker(*noted).next<std::int64_t>();
    if (const auto row =
            database().first("SELECT entry FROM seen WHERE identity = $1", {Blob{key}}))
      return row->number(0);
  }
  return std::nullopt;
}

void JobLedger::note_new(const std::vector<std::string>& keys, std::int64_t entry) {
  for (const std::string& key : keys) {
    if (batch_.changes().find("seen " + key)) continue;
    batch_.changes().put("seen " + key, Packer()(entry).bytes());
    draft_.change("INSERT INTO seen VALUES ($1, $2)", {Blob{key}, EntryRef{entry}});
  }
}

void JobLedger::note_seen(const std::vector<std::string>& keys, std::int64_t entry) {
  for (const std::string& key : keys) {
    batch_.changes().put("seen " + key, Packer()(entry).bytes());
    draft_.change(
        "INSERT INTO seen VALUES ($1, $2) ON CONFLICT (identity) DO UPDATE SET entry = $2",
        {Blob{key}, EntryRef{entry}});
  }
}

Irregularity JobLedger::track(const std::string& party, std::int64_t number,
                              std::int64_t first_expected, bool first_is_agreed) {
  if (number < first_expected) return {};
  std::optional<std::int64_t>& last = batch_.partner(party, draft_.place()).last_received;
  if (!last) {
    const auto row =
        database().first("SELECT last FROM counters WHERE name = $1", {"from " + party});
    last = row ? row->number(0) : -1;
  }
  // A partner whose first number is this large has counted since before it dealt with us. A smaller
  // one may only have overtaken the first files.
  constexpr std::int64_t largest_overtaking = 1000;
  if (*last < 0 && !first_is_agreed && number > largest_overtaking) {
    last = number;
    batch_.changes().put(first_counter(party), std::to_string(number));
    draft_.change("INSERT INTO counters VALUES ($1, $2) ON CONFLICT DO NOTHING",
                  {first_counter(party), number});
    return {};
  }
  const std::int64_t highest = std::max(*last, first_expected - 1);
  if (number <= highest) {
    if (fill_gap(party, number) || number < first_number_of(batch_, party))
      return {fmt::format("out of order: number {} comes after {}", number, highest), true};
    return {fmt::format("the sequence number {} was used before, for another message", number)};
  }
  last = number;
  if (number == highest + 1) return {};
  const Gap gap{party, highest + 1, number - 1};
  add_gap(gap);
  return {
      fmt::format("a gap in the sequence: number {} has come, but not {}", number, gap.numbers()),
      true};
}

bool JobLedger::fill_gap(const std::string& party, std::int64_t number) {
  Batch::Partner& partner = batch_.partner(party, draft_.place());
  if (!std::exchange(partner.has_stored_gaps, true)) {
    for (const Row& row : database().run("SELECT low, high FROM gaps WHERE party = $1", {party}))
      partner.gaps[row.number(0)] = row.number(1);
  }
  auto found = partner.gaps.upper_bound(number);
  if (found == partner.gaps.begin() || (--found)->second < number) return false;
  const auto [low, high] = *found;
  partner.gaps.erase(found);
  draft_.change("DELETE FROM gaps WHERE party = $1 AND low = $2", {party, low});
  add_gap({party, low, number - 1});
  add_gap({party, number + 1, high});
  return true;
}

void JobLedger::add_gap(const Gap& gap) {
  if (gap.first > gap.last) return;
  batch_.partner(gap.party, draft_.place()).gaps[gap.first] = gap.last;
  draft_.change("INSERT INTO gaps VALUES ($1, $2, $3)", {gap.party, gap.first, gap.last});
}

void JobLedger::await_receipt(std::int64_t entry, Time due) {
  draft_.change("INSERT INTO awaited VALUES ($1, $2) ON CONFLICT (entry) DO UPDATE SET due = $2",
                {EntryRef{entry}, due.time_since_epoch().count()});
}

void JobLedger::stop_awaiting(std::int64_t entry) {
  draft_.change("DELETE FROM awaited WHERE entry = $1", {entry});
}

void JobLedger::note_autack(const Structure& autack, std::int64_t entry) {
  for_each_detached(autack, [&](const std::string& key, const edifact::Usx& /*subject*/,
                                const edifact::Usy& /*result*/) {
    draft_.change("INSERT INTO vouchers VALUES ($1, $2) ON CONFLICT DO NOTHING",
                  {key, EntryRef{entry}});
  });
}

}  // namespace ediseal

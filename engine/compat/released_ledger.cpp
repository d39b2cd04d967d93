#include "ediseal/engine/released_ledger.h"

#include <fmt/format.h>

#include <algorithm>

#include "ediseal/engine/store/counters.h"

namespace ediseal {

namespace {

std::vector<std::int64_t> numbers_in(const std::vector<Row>& rows) {
  std::vector<std::int64_t> numbers(rows.size());
  std::ranges::transform(rows, numbers.begin(), [](const Row& row) { return row.number(0); });
  return numbers;
}

}  // namespace

std::int64_t Ledger::next_sequence(const std::string& party, std::int64_t step) {
  return next_number(database_, "to " + party, step);
}

std::int64_t Ledger::last_sequence(const std::string& party) const {
  return last_number(database_, "to " + party);
}

std::string Ledger::next_autack_reference() {
  constexpr std::int64_t most = 99'999'999;  // UNB's reference has 14 characters.
  return fmt::format("AUTACK{:04}", (next_number(database_, "receipt interchange") - 1) % most + 1);
}

std::optional<std::int64_t> Ledger::seen(const std::vector<std::string>& identities) const {
  for (const std::string& identity : identities) {
    if (const auto row =
            database_.first("SELECT entry FROM seen WHERE identity = $1", {Blob{identity}}))
      return row->number(0);
  }
  return std::nullopt;
}

void Ledger::note_seen(const std::vector<std::string>& identities, std::int64_t entry) {
  for (const std::string& identity : identities) {
    database_.run(
        "INSERT INTO seen VALUES ($1, $2) ON CONFLICT (identity) DO UPDATE SET entry = $2",
        {Blob{identity}, entry});
  }
}

std::string Ledger::track(const std::string& party, std::int64_t number,
                          std::int64_t first_expected) {
  if (number < first_expected) return {};
  const std::string counter = "from " + party;
  const auto row = database_.first("SELECT last FROM counters WHERE name = $1", {counter});
  const std::int64_t highest = std::max(row ? row->number(0) : -1, first_expected - 1);
  if (number > highest) {
    database_.run("INSERT INTO counters VALUES ($1, $2) ON CONFLICT (name) DO UPDATE SET last = $2",
                  {counter, number});
    if (number == highest + 1) return {};
    const Gap gap{party, highest + 1, number - 1};
    add_gap(gap);
    return fmt::format("a gap in the sequence: number {} has come, but not {}", number,
                       gap.numbers());
  }
  const auto filled = database_.first(
      "DELETE FROM gaps WHERE party = $1 AND low <= $2 AND high >= $2 RETURNING low, high",
      {party, number});
  if (!filled)
    return fmt::format("the sequence number {} was used before, for another message", number);
  add_gap({party, filled->number(0), number - 1});
  add_gap({party, number + 1, filled->number(1)});
  return fmt::format("out of order: number {} comes after {}", number, highest);
}

void Ledger::add_gap(const Gap& gap) {
  if (gap.first <= gap.last)
    database_.run("INSERT INTO gaps VALUES ($1, $2, $3)", {gap.party, gap.first, gap.last});
}

std::vector<Gap> Ledger::gaps() const { return read_gaps(database_); }

void Ledger::await_receipt(std::int64_t entry, Time due) {
  database_.run("INSERT INTO awaited VALUES ($1, $2)", {entry, due.time_since_epoch().count()});
}

void Ledger::stop_awaiting(std::int64_t entry) {
  database_.run("DELETE FROM awaited WHERE entry = $1", {entry});
}

void Ledger::note_voucher(const std::string& subject, std::int64_t entry) {
  database_.run("INSERT INTO vouchers VALUES ($1, $2) ON CONFLICT DO NOTHING", {subject, entry});
}

std::vector<std::int64_t> Ledger::vouchers(const std::string& subject) const {
  return numbers_in(database_.run(
      "SELECT entry FROM vouchers WHERE subject = $1 ORDER BY entry DESC LIMIT 99", {subject}));
}

std::optional<std::int64_t> Ledger::held(const std::string& subject,
                                         const std::string& digest) const {
  const auto row = database_.first("SELECT entry FROM held WHERE subject = $1 AND digest = $2",
                                   {subject, digest});
  return row ? std::optional(row->number(0)) : std::nullopt;
}

void Ledger::hold(const std::string& subject, const std::string& digest, std::int64_t entry) {
  database_.run("INSERT INTO held VALUES ($1, $2, $3)", {subject, digest, entry});
}

std::vector<std::int64_t> Ledger::let_go(const std::string& subject) {
  return numbers_in(
      database_.run("DELETE FROM held WHERE subject = $1 RETURNING entry", {subject}));
}

}  // namespace ediseal

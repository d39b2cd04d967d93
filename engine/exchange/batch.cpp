#include "ediseal/engine/exchange/batch.h"

#include <fmt/format.h>

#include "ediseal/engine/store/counters.h"
#include "ediseal/engine/store/staged_file.h"

namespace ediseal {
namespace {

constexpr const char* reference_counter = "receipt interchange";
constexpr std::int64_t reference_block = 256;

std::string version_counter(const std::string& party) { return "version " + party; }

}  // namespace

Batch::~Batch() {
  if (reserved_until_ == 0 || may_be_committed_) return;
  last_reference_ = reserved_until_ - reference_block;  // None of them has left.
  try {
    Transaction transaction(home_.database(), Durable::later);
    give_back_references();
    transaction.commit();
  } catch (const std::exception&) {
    return;  // Those numbers are then left out.
  }
}

Batch::Partner& Batch::partner(const std::string& party, std::size_t job) {
  constexpr std::size_t most_claims = 48;
  if (const auto known = partners_.find(party); known != partners_.end()) {
    if (known->second.closed_by.value_or(job) != job) throw Postponed();
    return known->second;
  }
  Partner partner;
  if (partners_.size() < most_claims) {
    // Strangers choose their names, so the number of claims' names is bounded.
    const Bytes digest = token::digest(token::Hash::sha256, party).value;
    partner.claim =
        claimer_("party-" + to_hex(ByteView(digest).first(2)), party, !partners_.empty());
  }
  partner.version = last_number(home_.database(), version_counter(party));
  std::erase_if(tables_, [](const auto& table) { return !table.second; });
  return partners_.emplace(party, std::move(partner)).first->second;
}

bool Batch::has_rows(const std::string& table) {
  const auto [known, is_new] = tables_.try_emplace(table);
  if (is_new)
    known->second = home_.database().first("SELECT 1 FROM " + table + " LIMIT 1").has_value();
  return known->second;
}

std::string Batch::next_autack_reference() {
  constexpr std::int64_t most = 99'999'999;  // UNB's reference has 14 characters.
  if (last_reference_ == reserved_until_) {
    // The batch's own commit makes this one durable, before any of these references leaves.
    Transaction transaction(home_.database(), Durable::later);
    const std::int64_t until = next_number(home_.database(), reference_counter, reference_block);
    transaction.commit();
    reserved_until_ = until;
    last_reference_ = until - reference_block;
  }
  return fmt::format("AUTACK{:04}", last_reference_++ % most + 1);
}

void Batch::give_back_references() {
  if (last_reference_ != reserved_until_)
    home_.database().send("UPDATE counters SET last = $1 WHERE name = $2 AND last = $3",
                          {last_reference_, reference_counter, reserved_until_});
}

EntryNumbers Batch::commit(const std::vector<const Draft*>& drafts,
                           const std::vector<std::filesystem::path>& staged,
                           const Witness& witness) {
  Database& database = home_.database();
  for (const auto& [party, partner] : partners_) {
    if (partner.last_sent) announce_counter("to " + party, *partner.last_sent);
  }
  if (last_reference_ != 0) announce_counter(reference_counter, last_reference_);
  witness.announce(announced_, home_.now());
  sync_staged(staged);

  EntryNumbers numbers;
  Witness::Commit done{home_.now()};
  try {
    Transaction transaction(database);
    for (const auto& [party, partner] : partners_) {
      if (next_number(database, version_counter(party)) != partner.version + 1) throw Overtaken();
      if (partner.last_sent) raise_number(database, "to " + party, *partner.last_sent);
      if (partner.last_received) raise_number(database, "from " + party, *partner.last_received);
    }
    // A staged file that is gone counts as handed over, so none may have been swept away meanwhile.
    for (const std::filesystem::path& file : staged) {
      if (!exists(file)) throw Overtaken();
    }
    // The store may have been put back to an earlier state since this batch read from it.
    witness.check(database);
    done.generation = last_number(database, Witness::generation_counter);

    JournalWriter journal(database);
    done.first = journal.last() + 1;
    for (const Draft* draft : drafts) draft->apply(database, journal, numbers);
    give_back_references();
    journal.finish();
    done.last = journal.last();
    done.hash = journal.head();
    may_be_committed_ = true;
    transaction.commit();
  } catch (const KeyTaken&) {  // The same message, or the same file, came by two ways at once.
    throw Overtaken();
  }
  partners_.clear();
  if (done.last != 0) witness.confirm(done);
  return numbers;
}

}  // namespace ediseal

#include "ediseal/engine/audit/journal_check.h"

#include <fmt/format.h>

#include "ediseal/engine/audit/replay_check.h"
#include "ediseal/engine/audit/seal.h"
#include "ediseal/engine/store/counters.h"
#include "ediseal/engine/store/witness.h"

namespace ediseal {
namespace {

std::string check_signatures(Home& home, JournalCheck& result) {
  const Journal journal(home.database());
  std::string doubt;
  for (const Entry& entry :
       journal.select("id > $1 AND id <= $2 AND kind IN ('signed-head', 'archived') ORDER BY id",
                      {result.archived, result.chain.entries})) {
    edifact::StringSink evidence;
    journal.copy_evidence(entry.id, evidence);
    const Seal seal(evidence.take(),
                    entry.kind == EntryKind::archived ? Seal::of_archive : Seal::of_head);
    if (!seal.is_intact()) return fmt::format("the signature in entry {} is wrong", entry.id);
    if (!journal.has({seal.number("entry"), seal.text("hash")}))
      return fmt::format("entry {} signs another journal: the entries up to {} have been rewritten",
                         entry.id, seal.number("entry"));

    // A good signature vouches for those before it, whose CA may since have lost our trust.
    if (const auto rejection = seal.check_signer(home)) {
      doubt =
          fmt::format("the signature in entry {} does not count: {}", entry.id, rejection->reason);
      result.warnings.push_back(doubt);
      continue;
    }
    if (entry.kind == EntryKind::signed_head) doubt.clear();
    ++result.signatures;
    result.signed_entry = std::max(result.signed_entry, seal.number("entry"));
    result.signer = seal.certificate();
    result.signed_at = seal.time();
  }
  if (!doubt.empty()) result.warnings.pop_back();
  return doubt;
}

/// A rebuilt chain can leave out our signatures, but the home's witness remembers the recent ones.
std::string check_witnessed_signatures(Home& home, JournalCheck& result) {
  Database& database = home.database();
  const bool is_restored = !read_note(database, Witness::restored_note).empty();
  const std::int64_t generation = last_number(database, Witness::generation_counter);
  std::string failure;
  Witness::of_home(home.folder()).read({.commit = [&](const Witness::Commit& commit) {
    if (!commit.signs_journal || Journal(database).has({commit.last, commit.hash})) return;
    const std::string loss = fmt::format("the signature of {} is no longer in entry {}",
                                         format_time(commit.time), commit.last);
    if (is_restored || commit.generation < generation) {
      result.warnings.push_back(loss + ", since the store was restored or recovered");
    } else if (failure.empty()) {
      failure = loss + ": the journal was cut short or rewritten";
    }
  }});
  return failure;
}

/// Each archive's seal names the one before it, and the chain holds the latest.
std::string check_archived_records(Database& database) {
  std::string previous;
  EntryRange range;
  for (const Row& row : database.run("SELECT last, head, seal FROM archives ORDER BY last")) {
    const Seal seal(row.text(2), Seal::of_archive);
    range = {range.last + 1, row.number(0)};
    if (seal.text("previous") != previous || seal.number("first") != range.first ||
        seal.number("entry") != range.last || seal.text("hash") != row.text(1) ||
        seal.text("remnants") != Remnants::stored_digest(database, range))
      return fmt::format("the record of the archived entries {} to {} has been changed",
                         range.first, range.last);
    if (seal.text("orders") != digest_of_orders(database, range))
      return fmt::format("the table `orders` has been changed for the archived entries {} to {}",
                         range.first, range.last);
    previous = sha256_hex(seal.encoded());
  }
  const std::vector<Entry> latest = Journal(database).select(
      "id > $1 AND kind = 'archived' ORDER BY id DESC LIMIT 1", {range.last});
  if ((latest.empty() ? "" : latest.front().evidence_digest) != previous)
    return "the store's record of its archives is not that of the journal";
  if (const std::int64_t lost = Remnants::count_lost_keys(database))
    return fmt::format("the table `seen` has lost {} of the replay records of archived entries",
                       lost);
  return {};
}

}  // namespace

JournalCheck check_journal(Home& home, const std::string& noted_head) {
  const Journal journal(home.database());
  JournalCheck result{.archived = journal.archived().entry};
  result.chain = journal.check(noted_head);
  std::string& failure = result.chain.failure;
  try {
    if (failure.empty()) failure = check_signatures(home, result);
    if (failure.empty()) failure = check_witnessed_signatures(home, result);
    if (failure.empty()) failure = check_archived_records(home.database());
  } catch (const edifact::SyntaxError& error) {
    failure = std::string("a signature cannot be read: ") + error.what();
  }
  if (failure.empty())
    failure = check_replay_records(home, {result.archived + 1, result.chain.entries});
  // Entries that went while they were being checked look like damage, and are none.
  if (!failure.empty() && journal.archived().entry != result.archived)
    return check_journal(home, noted_head);
  return result;
}

}  // namespace ediseal

#include "ediseal/engine/exchange/remedies.h"

#include <fmt/format.h>

#include <set>

#include "ediseal/edifact/charset.h"
#include "ediseal/engine/exchange/command_job.h"
#include "ediseal/engine/exchange/problem_book.h"
#include "ediseal/engine/exchange/stored_message.h"
#include "ediseal/engine/store/counters.h"

namespace ediseal {
namespace {

Entry existing_entry(Home& home, std::int64_t id) {
  if (auto entry = Journal(home.database()).find(id)) return std::move(*entry);
  throw Fault(Fault::Kind::usage, fmt::format("the journal has no entry {}", id),
              id <= last_number(home.database(), "journal") ? "it has gone to an archive" : "");
}

class ResolveWork final : public Work {
 public:
  ResolveWork(Home& home, Job& job, const std::set<std::int64_t>& entries, std::string detail)
      : home_(home),
        database_(home.database()),
        ledger_(job.ledger()),
        entries_(entries),
        detail_(std::move(detail)) {}

  void decide() override {
    for (const std::int64_t id : entries_) {
      Entry entry = existing_entry(home_, id);
      if (!entry.party.empty()) ledger_.deal_with(entry.party);
      if (entry.kind == EntryKind::unsent && entry.code == SecurityError::none)
        throw Fault(
            Fault::Kind::usage,
            fmt::format("the file of journal entry {} waits in its queue, and would still go", id),
            "suspend the partner, so that the gateway sets its files aside, and resolve that "
            "problem");
      if (!close(entry))
        throw Fault(Fault::Kind::usage, fmt::format("journal entry {} is no open problem", id),
                    entry.kind == EntryKind::held ? "decide on a held message with `ediseal held`"
                                                  : "`ediseal status` lists those that are");
      ledger_.draft().append({EntryKind::resolved, home_.now(), entry.partner, entry.party,
                              entry.interchange, entry.reference, entry.type, entry.sequence,
                              SecurityError::none, detail_, id});
    }
  }

  ExchangeResult conclude() override { return {}; }

 private:
  /// Returns whether there was anything to close.
  bool close(const Entry& entry) {
    Draft& draft = ledger_.draft();
    bool found = database_.first("SELECT 1 FROM problems WHERE entry = $1 AND open = 1", {entry.id})
                     .has_value();
    draft.change("UPDATE problems SET open = 0 WHERE entry = $1", {entry.id});

    // A message and what the partner has said of it are one problem.
    if (entry.kind == EntryKind::sent || entry.kind == EntryKind::overdue ||
        (entry.kind == EntryKind::refused && found)) {
      const std::int64_t sent = entry.kind == EntryKind::sent ? entry.id : entry.subject;
      const ProblemKey answer = ProblemKey::answer(sent);
      found =
          found || database_.first("SELECT 1 FROM awaited WHERE entry = $1", {sent}) ||
          database_.first("SELECT 1 FROM problems WHERE open = 1 AND place = $1", {answer.place});
      ledger_.stop_awaiting(sent);
      mend_problems(ledger_, answer);
    }
    if (const auto number = edifact::parse_number(entry.sequence);
        number && entry.kind == EntryKind::sequence) {
      const auto high = static_cast<std::int64_t>(*number) - 1;
      found =
          database_.first("SELECT 1 FROM gaps WHERE party = $1 AND high = $2", {entry.party, high})
              .has_value();
      draft.change("DELETE FROM gaps WHERE party = $1 AND high = $2", {entry.party, high});
    }
    return found;
  }

  Home& home_;
  Database& database_;
  JobLedger& ledger_;
  const std::set<std::int64_t>& entries_;
  std::string detail_;
};

}  // namespace

void resolve_problems(Home& home, const std::vector<std::int64_t>& entries, const std::string& user,
                      const std::string& reason, Observer& observer) {
  if (reason.find_first_not_of(" \t") == std::string::npos)
    throw Fault(Fault::Kind::usage, "the reason is empty",
                "say how it was settled, for the journal");
  const std::set<std::int64_t> distinct(entries.begin(), entries.end());
  const JobSpec spec{"resolve", [&](Job& job, std::size_t /*threads*/) {
                       return std::make_unique<ResolveWork>(
                           home, job, distinct,
                           edifact::display(fmt::format("by {}: {}", user, reason), "UNOW"));
                     }};
  edifact::StringSource nothing({});
  run_command_job(home, nullptr, spec, nothing, Replace::no, observer);
}

Entry sent_entry(Home& home, std::int64_t entry) {
  using enum EntryKind;
  Entry found = existing_entry(home, entry);
  if (const EntryKind kind = found.kind;
      found.subject != 0 && (kind == resent || kind == refused || kind == acknowledged ||
                             kind == overdue || kind == receipt_fault))
    found = existing_entry(home, found.subject);
  if (found.kind == sent) return found;
  throw Fault(Fault::Kind::usage,
              fmt::format("journal entry {} is no message that we have sent", entry),
              found.kind == unsent ? "it has never gone out, so use `ediseal retry`"
                                   : "`ediseal journal list --kind sent` lists those");
}

std::vector<std::int64_t> overdue_entries(Home& home) {
  std::vector<std::int64_t> entries;
  for (const Row& row :
       home.database().run("SELECT entry FROM awaited WHERE due < $1 ORDER BY entry",
                           {home.now().time_since_epoch().count()}))
    entries.push_back(row.number(0));
  return entries;
}

ExchangeResult resend(Home& home, Keyring& keyring, const std::vector<std::int64_t>& entries,
                      SendOptions options, Observer& observer) {
  const Journal journal(home.database());
  std::set<std::int64_t> distinct;
  for (const std::int64_t id : entries) {
    const Entry entry = sent_entry(home, id);
    TempBuffer stored;
    journal.copy_evidence(entry.id, stored);
    if (digest_of_evidence(stored) != entry.evidence_digest)
      throw Fault(
          Fault::Kind::security,
          fmt::format("the message of journal entry {} has been changed in the store", entry.id),
          "run `ediseal journal check`");
    distinct.insert(entry.id);
  }
  options.entries.assign(distinct.begin(), distinct.end());
  options.repeat = SendOptions::Repeat::resend;
  TempBuffer input;
  join_stored(journal, options.entries, input);
  TempBufferSource source(input);
  return send(home, keyring, source, options, observer);
}

}  // namespace ediseal

#include "ediseal/engine/store/journal.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "ediseal/engine/base/choice.h"
#include "ediseal/engine/base/error.h"
#include "ediseal/engine/store/counters.h"
#include "ediseal/engine/store/hash_sink.h"

namespace ediseal {
namespace {

constexpr std::array<std::string_view, 21> kind_names{
    "sent",      "resent",      "acknowledged",    "refused",          "receipt-fault", "delivered",
    "duplicate", "rejected",    "receipt-sent",    "receipt-received", "sequence",      "event",
    "held",      "autack-sent", "autack-received", "envelope",         "unsent",        "overdue",
    "resolved",  "unverified",  "sent-unsigned"};

constexpr std::size_t evidence_part_size = std::size_t{1} << 20;

/// Hashes an entry together with the hash before it. Each field is written as its length, a colon
/// and its bytes, so that no two entries give the same text.
std::string chain_hash(const std::string& previous, const Entry& entry) {
  std::string text;
  const auto add = [&](std::string_view field) {
    text.append(std::to_string(field.size())).append(":").append(field);
  };
  add(previous);
  for (const std::int64_t number :
       {entry.id, entry.time.time_since_epoch().count(), static_cast<std::int64_t>(entry.code),
        entry.subject, entry.source}) {
    add(std::to_string(number));
  }
  add(name(entry.kind));
  for (const std::string* field :
       {&entry.partner, &entry.party, &entry.interchange, &entry.reference, &entry.type,
        &entry.sequence, &entry.detail, &entry.terms, &entry.evidence_digest}) {
    add(*field);
  }
  return to_hex(token::digest(token::Hash::sha256, text).value);
}

Entry entry_from(const Row& row) {
  const auto* const kind = std::ranges::find(kind_names, row.text(1));
  if (kind == kind_names.end()) {
    throw Fault(Fault::Kind::storage,
                fmt::format("journal entry {} is of no known kind", row.number(0)));
  }
  return {static_cast<EntryKind>(kind - kind_names.begin()),
          Time(std::chrono::seconds(row.number(2))),
          row.text(3),
          row.text(4),
          row.text(5),
          row.text(6),
          row.text(7),
          row.text(8),
          static_cast<SecurityError>(row.number(9)),
          row.text(10),
          row.number(11),
          row.number(12),
          row.text(15),
          row.number(0),
          row.text(13),
          row.text(14)};
}

}  // namespace

std::string_view name(EntryKind kind) { return kind_names.at(static_cast<std::size_t>(kind)); }

void check_entry_kind(std::string_view word) { choose_entry(word, kind_names, std::identity()); }

std::string digest_of_evidence(const TempBuffer& evidence) {
  HashSink digest;
  evidence.copy_to(digest);
  return to_hex(digest.finish().value);
}

JournalWriter::JournalWriter(Database& database)
    : database_(database), last_(last_number(database, "journal")) {
  if (const auto row = database.first("SELECT hash FROM journal WHERE id = $1", {last_}))
    head_ = row->text(0);
}

std::int64_t JournalWriter::append(Entry entry, const TempBuffer& bytes, std::uint64_t begin,
                                   std::uint64_t end) {
  entry.id = ++last_;
  for (std::uint64_t at = begin; at < end; at += evidence_part_size) {
    edifact::StringSink part;
    bytes.copy_to(part, at, std::min(at + evidence_part_size, end));
    database_.send("INSERT INTO evidence VALUES ($1, $2, $3)",
                   {entry.id, static_cast<std::int64_t>((at - begin) / evidence_part_size),
                    Blob{part.bytes()}});
  }
  head_ = chain_hash(head_, entry);
  database_.send(
      "INSERT INTO journal VALUES ($1, $2, $3, $4, $5, $6, $7, $8, $9, $10, $11, $12, $13, $14, "
      "$15, $16)",
      {entry.id, name(entry.kind), entry.time.time_since_epoch().count(), entry.partner,
       entry.party, entry.interchange, entry.reference, entry.type, entry.sequence,
       static_cast<std::int64_t>(entry.code), entry.detail, entry.subject, entry.source,
       entry.evidence_digest, head_, entry.terms});
  return entry.id;
}

void JournalWriter::finish() { raise_number(database_, "journal", last_); }

std::int64_t Journal::append(Entry entry, const TempBuffer* evidence) {
  const TempBuffer none;
  if (evidence != nullptr) entry.evidence_digest = digest_of_evidence(*evidence);
  const TempBuffer& bytes = evidence != nullptr ? *evidence : none;
  Transaction transaction(database_);
  JournalWriter writer(database_);
  const std::int64_t id = writer.append(std::move(entry), bytes, 0, bytes.size());
  writer.finish();
  transaction.commit();
  return id;
}

std::vector<Entry> Journal::select(const std::string& condition,
                                   const std::vector<SqlValue>& values) const {
  std::vector<Entry> entries;
  for (const Row& row : database_.run("SELECT * FROM journal WHERE " + condition, values))
    entries.push_back(entry_from(row));
  return entries;
}

std::optional<Entry> Journal::find(std::int64_t id) const {
  const std::vector<Entry> found = select("id = $1", {id});
  return found.empty() ? std::nullopt : std::optional(found.front());
}

std::vector<Entry> Journal::about(std::int64_t subject) const {
  return select("subject = $1 AND subject <> 0 ORDER BY id", {subject});
}

void Journal::copy_evidence(std::int64_t id, edifact::Sink& sink) const {
  for (std::int64_t part = 0;; ++part) {
    const auto row =
        database_.first("SELECT bytes FROM evidence WHERE entry = $1 AND part = $2", {id, part});
    if (!row) return;
    sink.write(row->text(0));
  }
}

ChainCheck Journal::check(const std::string& noted_head) const {
  ChainCheck result;
  const auto fail = [&](const std::string& cause) {
    result.failure = fmt::format("entry {} {}", result.entries + 1, cause);
    return result;
  };
  const std::int64_t last = last_number(database_, "journal");
  bool passed_noted_head = noted_head.empty();
  for (std::vector<Entry> page;
       !(page = select("id > $1 ORDER BY id LIMIT 1000", {result.entries})).empty();) {
    for (const Entry& entry : page) {
      if (entry.id != result.entries + 1) return fail("is missing");
      if (chain_hash(result.head, entry) != entry.hash) return fail("has been changed");
      if (!entry.evidence_digest.empty()) {
        HashSink digest;
        copy_evidence(entry.id, digest);
        if (to_hex(digest.finish().value) != entry.evidence_digest)
          return fail("has lost its evidence, or that has been changed");
      }
      result.entries = entry.id;
      result.head = entry.hash;
      passed_noted_head = passed_noted_head || entry.hash == noted_head;
    }
  }
  if (last > result.entries) return fail("is missing");
  if (!passed_noted_head)
    result.failure = "no entry has the noted hash: the journal was cut short or rewritten";
  return result;
}

}  // namespace ediseal

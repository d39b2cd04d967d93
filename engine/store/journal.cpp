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

constexpr std::array<std::string_view, 23> kind_names{
    "sent",      "resent",      "acknowledged",    "refused",          "receipt-fault", "delivered",
    "duplicate", "rejected",    "receipt-sent",    "receipt-received", "sequence",      "event",
    "held",      "autack-sent", "autack-received", "envelope",         "unsent",        "overdue",
    "resolved",  "unverified",  "sent-unsigned",   "signed-head",      "archived"};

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

/// Whether the shortened hashes of archived entries have the start of `hash` at this place.
bool is_kept_at(std::string_view digests, std::size_t place, const std::string& hash) {
  return place < digests.size() / kept_hash_size &&
         hash.starts_with(to_hex(as_bytes(digests.substr(place * kept_hash_size, kept_hash_size))));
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

ChainLink Journal::archived() const {
  const auto row = database_.first("SELECT last, head FROM archives ORDER BY last DESC LIMIT 1");
  return row ? ChainLink{row->number(0), row->text(1)} : ChainLink{};
}

bool Journal::has(const ChainLink& link) const {
  if (const auto row = database_.first("SELECT hash FROM journal WHERE id = $1", {link.entry}))
    return row->text(0) == link.hash;
  const auto row = database_.first(
      "SELECT first, digests FROM remnants WHERE list = 'hashes' AND first <= $1 ORDER BY first "
      "DESC LIMIT 1",
      {link.entry});
  return row &&
         is_kept_at(row->text(1), static_cast<std::size_t>(link.entry - row->number(0)), link.hash);
}

bool Journal::has_hash(const std::string& hash) const {
  if (database_.first("SELECT 1 FROM journal WHERE hash = $1 AND id > $2",
                      {hash, archived().entry}))
    return true;
  for (const Row& part : database_.run("SELECT first FROM remnants WHERE list = 'hashes'")) {
    const Row row = database_
                        .run("SELECT digests FROM remnants WHERE list = 'hashes' AND first = $1",
                             {part.number(0)})
                        .at(0);
    for (std::size_t place = 0; place < row.text(0).size() / kept_hash_size; ++place) {
      if (is_kept_at(row.text(0), place, hash)) return true;
    }
  }
  return false;
}

ChainCheck Journal::check_range(const ChainLink& start, std::int64_t last) const {
  ChainCheck result{start.entry, start.hash};
  const auto fail = [&](const std::string& cause) {
    result.failure = fmt::format("entry {} {}", result.entries + 1, cause);
    return result;
  };
  for (std::vector<Entry> page;
       !(page = select("id > $1 AND id <= $2 ORDER BY id LIMIT 1000", {result.entries, last}))
            .empty();) {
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
    }
  }
  return last > result.entries ? fail("is missing") : result;
}

ChainCheck Journal::check(const std::string& noted_head) const {
  const std::int64_t stored =
      database_.run("SELECT COALESCE(MAX(id), 0) FROM journal").at(0).number(0);
  ChainCheck result = check_range(archived(), std::max(stored, last_number(database_, "journal")));
  if (result.failure.empty() && !noted_head.empty() && !has_hash(noted_head))
    result.failure = "no entry has the noted hash: the journal was cut short or rewritten";
  return result;
}

}  // namespace ediseal

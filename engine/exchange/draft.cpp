#include "ediseal/engine/exchange/draft.h"

#include <algorithm>

namespace ediseal {
namespace {

constexpr unsigned count_bits = 40;
constexpr std::int64_t first_provisional = std::int64_t{1} << 62U;

template <class Archive>
void pack_entry(Archive& archive, Entry& entry, std::int64_t& seconds) {
  archive(entry.kind, seconds, entry.partner, entry.party, entry.interchange, entry.reference,
          entry.type, entry.sequence, entry.code, entry.detail, entry.subject, entry.source,
          entry.terms, entry.evidence_digest);
}

std::vector<SqlValue> unpack_values(Unpacker& record, const EntryNumbers& numbers) {
  std::vector<SqlValue> values(record.next<std::size_t>());
  for (SqlValue& value : values) {
    switch (record.next<std::size_t>()) {  // The alternatives of Draft::Value.
      case 0:
        value = record.next<std::int64_t>();
        break;
      case 1:
        value = record.next<std::string_view>();
        break;
      case 2:
        value = Blob{record.next<std::string_view>()};
        break;
      default:
        value = numbers(record.next<std::int64_t>());
    }
  }
  return values;
}

}  // namespace

std::int64_t EntryNumbers::provisional(std::size_t draft, std::int64_t count) {
  return first_provisional + static_cast<std::int64_t>(draft << count_bits) + count;
}

bool EntryNumbers::is_provisional(std::int64_t id) { return id >= first_provisional; }

void EntryNumbers::place(std::size_t draft, std::int64_t last) {
  lasts_.resize(std::max(lasts_.size(), draft + 1));
  lasts_[draft] = last;
}

std::int64_t EntryNumbers::operator()(std::int64_t id) const {
  if (!is_provisional(id)) return id;
  const std::size_t draft = static_cast<std::size_t>(id - first_provisional) >> count_bits;
  return draft < lasts_.size() && lasts_[draft] ? *lasts_[draft] + (id - provisional(draft, 0)) : 0;
}

std::string entry_in_words(std::int64_t id) {
  return EntryNumbers::is_provisional(id) ? "an earlier message of this run"
                                          : "journal entry " + std::to_string(id);
}

std::int64_t Draft::append(Entry entry, const TempBuffer* stored) {
  if (stored != nullptr) entry.evidence_digest = digest_of_evidence(*stored);
  std::int64_t seconds = entry.time.time_since_epoch().count();
  Packer record;
  pack_entry(record(0), entry, seconds);
  log_.add(record, stored);
  return EntryNumbers::provisional(place_, ++entries_);
}

void Draft::change(const char* sql, std::initializer_list<Value> values) {
  auto known = std::ranges::find(statements_, sql);
  if (known == statements_.end()) known = statements_.insert(known, sql);
  Packer record;
  record(known - statements_.begin() + 1, values.size());
  for (const Value& value : values) {
    record(value.index());
    if (const auto* number = std::get_if<std::int64_t>(&value)) record(*number);
    if (const auto* text = std::get_if<std::string_view>(&value)) record(*text);
    if (const auto* blob = std::get_if<Blob>(&value)) record(blob->bytes);
    if (const auto* entry = std::get_if<EntryRef>(&value)) record(entry->id);
  }
  log_.add(record);
}

void Draft::apply(Database& database, JournalWriter& journal, EntryNumbers& numbers) const {
  numbers.place(place_, journal.last());
  log_.for_each([&](Unpacker& record, RecordLog::Attachment stored) {
    if (const auto statement = record.next<std::size_t>(); statement != 0) {
      database.send(statements_.at(statement - 1), unpack_values(record, numbers));
      return;
    }
    Entry entry;
    std::int64_t seconds = 0;
    pack_entry(record, entry, seconds);
    entry.time = Time(std::chrono::seconds(seconds));
    entry.subject = numbers(entry.subject);
    entry.source = numbers(entry.source);
    journal.append(std::move(entry), log_.bytes(), stored.begin, stored.end);
  });
}

}  // namespace ediseal

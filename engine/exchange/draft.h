#pragma once

#include <initializer_list>

#include "ediseal/engine/store/journal.h"
#include "ediseal/engine/store/record_log.h"

namespace ediseal {

/// The number of a journal entry, as a value in a change. It may still be provisional.
struct EntryRef {
  std::int64_t id = 0;
};

/// An entry gets its number only when it is committed. Until then it has a provisional one, which
/// is larger than any real one. This turns those into the real ones.
class EntryNumbers {
 public:
  [[nodiscard]] static std::int64_t provisional(std::size_t draft, std::int64_t count);
  [[nodiscard]] static bool is_provisional(std::int64_t id);

  /// Notes that the entries of a draft follow the real entry `last`.
  void place(std::size_t draft, std::int64_t last);
  /// A real number stays as it is. One of a draft that was never committed becomes 0.
  [[nodiscard]] std::int64_t operator()(std::int64_t id) const;

 private:
  std::vector<std::optional<std::int64_t>> lasts_;
};

/// "journal entry 7", or for a provisional number "an earlier message of this run".
[[nodiscard]] std::string entry_in_words(std::int64_t id);

/// What one job is going to write to the store. The job makes it without any lock, and a short
/// transaction then applies it. Its memory does not grow with its size.
class Draft {
 public:
  using Value = std::variant<std::int64_t, std::string_view, Blob, EntryRef>;

  /// `place` tells it from the other drafts of its batch.
  explicit Draft(std::size_t place) : place_(place) {}

  /// Adds a journal entry, with `stored` as its evidence, and returns its provisional number.
  std::int64_t append(Entry entry, const TempBuffer* stored = nullptr);
  /// Adds a statement. `sql` must be a literal.
  void change(const char* sql, std::initializer_list<Value> values);

  [[nodiscard]] std::size_t place() const { return place_; }
  [[nodiscard]] std::int64_t entries() const { return entries_; }

  void apply(Database& database, JournalWriter& journal, EntryNumbers& numbers) const;

 private:
  std::size_t place_;
  std::int64_t entries_ = 0;
  std::vector<const char*> statements_;
  RecordLog log_;
};

}  // namespace ediseal

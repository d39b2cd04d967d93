#include "ediseal/engine/audit/search_index.h"

#include <algorithm>

#include "ediseal/engine/audit/search_words.h"
#include "ediseal/engine/store/counters.h"

namespace ediseal {
namespace {

/// Appends lines to one list of a page, and cuts them into parts between two lines.
class PageWriter final : public edifact::Sink {
 public:
  PageWriter(Database& database, const char* list, std::int64_t page)
      : database_(database), list_(list), page_(page) {
    const auto last = database.first(
        "SELECT part, lines FROM search_lines WHERE list = $1 AND page = $2 ORDER BY part DESC "
        "LIMIT 1",
        {list, page});
    if (!last) return;
    // A small last part is continued, so that a trickle of entries does not leave a row each.
    const bool is_continued = last->text(1).size() < part_size / 4;
    part_ = last->number(0) + (is_continued ? 0 : 1);
    if (is_continued) pending_ = last->text(1);
  }

  void write(std::string_view bytes) override {
    pending_ += bytes;
    for (std::size_t end = 0; (end = pending_.find('\n', part_size)) != std::string::npos;)
      store(end + 1);
  }

  void finish() {
    if (!pending_.empty()) store(pending_.size());
  }

 private:
  static constexpr std::size_t part_size = std::size_t{128} << 10;

  void store(std::size_t size) {
    database_.send(
        "INSERT INTO search_lines VALUES ($1, $2, $3, $4) ON CONFLICT (list, page, part) DO UPDATE "
        "SET lines = $4",
        {list_, page_, part_++, std::string_view(pending_).substr(0, size)});
    pending_.erase(0, size);
  }

  Database& database_;
  const char* list_;
  std::int64_t page_;
  std::int64_t part_ = 0;
  std::string pending_;
};

void append_lines(Database& database, const char* list, std::int64_t page,
                  const TempBuffer& lines) {
  if (lines.size() == 0) return;
  PageWriter writer(database, list, page);
  lines.copy_to(writer);
  writer.finish();
}

/// Indexes entries after `done`, at most up to `until`, which is on the same page.
void index_entries(Database& database, std::int64_t done, std::int64_t until) {
  constexpr std::uint64_t most_at_once = std::uint64_t{4} << 20;
  const Journal journal(database);
  TempBuffer keys;
  TempBuffer text;
  for (const Entry& entry : journal.select("id > $1 AND id <= $2 ORDER BY id", {done, until})) {
    write_search_lines(journal, entry, keys, text);
    if (text.size() < most_at_once) continue;
    until = entry.id;
    break;
  }
  Transaction transaction(database, Durable::later);
  if (last_number(database, search_cursor) != done) return;  // Another process was quicker.
  append_lines(database, "keys", search_page_of(until), keys);
  append_lines(database, "text", search_page_of(until), text);
  raise_number(database, search_cursor, until);
  transaction.commit();
}

}  // namespace

void catch_up(Database& database, IndexBudget budget) {
  std::int64_t done = last_number(database, search_cursor);
  std::int64_t goal = done + std::min(budget.entries, last_number(database, "journal") - done);
  if (!budget.large_messages) {
    const auto large = database.first(
        "SELECT entry FROM evidence WHERE entry > $1 AND entry <= $2 AND part = 1 ORDER BY entry "
        "LIMIT 1",
        {done, goal});
    if (large) goal = large->number(0) - 1;
  }
  for (; done < goal; done = last_number(database, search_cursor))
    index_entries(database, done,
                  std::min(goal, (search_page_of(done + 1) + 1) * search_page_size));
}

void index_in_passing(Database& database) {
  constexpr std::int64_t worthwhile = 100;
  try {
    if (last_number(database, "journal") - last_number(database, search_cursor) >= worthwhile)
      catch_up(database, {.entries = 2 * worthwhile, .large_messages = false});
  } catch (const Fault&) {
    return;
  }
}

void forget_search_lines(Database& database, std::int64_t last) {
  const std::int64_t shared_page = search_page_of(last + 1);
  for (const Row& row :
       database.run("SELECT DISTINCT page FROM search_lines WHERE page < $1", {shared_page}))
    database.transaction(
        [&] { database.run("DELETE FROM search_lines WHERE page = $1", {row.number(0)}); });

  for (const Row& row :
       database.run("SELECT list, part FROM search_lines WHERE page = $1", {shared_page})) {
    database.transaction([&] {
      const std::string place = " WHERE list = $1 AND page = $2 AND part = $3";
      const std::string lines = database
                                    .run("SELECT lines FROM search_lines" + place,
                                         {row.text(0), shared_page, row.number(1)})
                                    .at(0)
                                    .text(0);
      std::size_t kept = 0;
      while (kept < lines.size() && std::strtoll(&lines[kept], nullptr, 10) <= last)
        kept = lines.find('\n', kept) + 1;
      database.run("UPDATE search_lines SET lines = $4" + place,
                   {row.text(0), shared_page, row.number(1), std::string_view(lines).substr(kept)});
    });
  }
}

}  // namespace ediseal

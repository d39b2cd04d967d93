#include "ediseal/engine/audit/search.h"

#include <algorithm>
#include <bitset>
#include <cstring>
#include <map>

#include "ediseal/edifact/charset.h"
#include "ediseal/engine/audit/search_index.h"
#include "ediseal/engine/audit/search_words.h"
#include "ediseal/engine/store/counters.h"

namespace ediseal {
namespace {

/// A bit for each entry of a page.
using Hits = std::bitset<search_page_size>;

std::size_t place_in_page(std::int64_t entry) {
  return static_cast<std::size_t>((entry - 1) % search_page_size);
}

/// Bytes that one of an entry's lines must have.
struct Needle {
  const char* list;
  std::string bytes;
  std::function<bool(const char* following)> accepts;  ///< If it is empty, anything may follow.
};

/// The rarest come first, since a page is read no further once none of its entries is left.
std::vector<Needle> needles_for(const Search& search) {
  if (!search.amount.empty() && !normalise_amount(search.amount))
    throw Fault(Fault::Kind::usage, edifact::excerpt(search.amount) + " is not an amount",
                "write it like 3250.50, without a currency or marks between the thousands");
  std::vector<Needle> needles;
  const auto need = [&](KeyKind kind, const std::string& value) {
    if (!value.empty())
      needles.push_back({"keys", "\t" + key_word(kind, edifact::display(value)) + "\t"});
  };
  need(KeyKind::reference, search.reference);
  need(KeyKind::amount, search.amount);
  need(KeyKind::account, search.account);
  if (search.from || search.to) {
    needles.push_back(
        {"keys", "\t" + key_word(KeyKind::time, ""), [&search](const char* following) {
           const Time time{std::chrono::seconds(std::strtoll(following, nullptr, 10))};
           return time >= search.from.value_or(Time::min()) &&
                  time < search.to.value_or(Time::max());
         }});
  }
  need(KeyKind::partner, search.partner);
  if (!search.text.empty())
    needles.push_back({"text", edifact::lower_case(edifact::display(search.text))});
  return needles;
}

void mark_lines(const std::string& lines, const Needle& needle, Hits& hits) {
  const char* const end = lines.data() + lines.size();
  const auto find_from = [&](const char* from) {
    return static_cast<const char*>(memmem(from, static_cast<std::size_t>(end - from),
                                           needle.bytes.data(), needle.bytes.size()));
  };
  for (const char* found = find_from(lines.data()); found != nullptr;
       found = find_from(found + 1)) {
    if (needle.accepts && !needle.accepts(found + needle.bytes.size())) continue;
    const std::size_t start = lines.rfind('\n', static_cast<std::size_t>(found - lines.data())) + 1;
    char* words = nullptr;
    const std::int64_t entry = std::strtoll(&lines[start], &words, 10);
    if (found >= words) hits.set(place_in_page(entry));  // The entry's own number is no word.
  }
}

Hits search_page(Database& database, std::int64_t page, const Needle& needle) {
  constexpr std::int64_t parts_at_once = 32;
  // A server is asked for the matching parts alone. SQLite's own search is slower than ours.
  const std::string sql =
      std::string(
          "SELECT part, lines FROM search_lines WHERE list = $1 AND page = $2 AND part > $3 AND ") +
      (database.is_shared() ? "strpos(lines, $4) > 0" : "$4 <> ''") + " ORDER BY part LIMIT $5";
  Hits hits;
  for (std::int64_t part = -1;;) {
    const std::vector<Row> rows =
        database.run(sql, {needle.list, page, part, needle.bytes, parts_at_once});
    for (const Row& row : rows) mark_lines(row.text(1), needle, hits);
    if (std::ssize(rows) < parts_at_once) return hits;
    part = rows.back().number(0);
  }
}

/// The entries that came from files with such a name, by page.
std::map<std::int64_t, Hits> entries_of_files(Database& database, const std::string& name) {
  std::map<std::int64_t, Hits> pages;
  for (const Row& row : database.run(
           database.is_shared()
               ? R"(SELECT first, last FROM files WHERE strpos(lower(name COLLATE "C"), $1) > 0)"
               : "SELECT first, last FROM files WHERE instr(lower(name), $1) > 0",
           {edifact::lower_case(edifact::display(name))})) {
    for (std::int64_t entry = row.number(0); entry <= row.number(1); ++entry)
      pages[search_page_of(entry)].set(place_in_page(entry));
  }
  return pages;
}

}  // namespace

std::vector<Entry> find_entries(Database& database, const Search& search) {
  const std::vector<Needle> needles = needles_for(search);
  catch_up(database);
  std::map<std::int64_t, Hits> in_files;
  if (!search.file.empty()) in_files = entries_of_files(database, search.file);

  const Journal journal(database);
  const std::int64_t first = journal.archived().entry + 1;
  const std::int64_t last = last_number(database, search_cursor);
  std::vector<Entry> found;
  Hits hits;
  for (std::int64_t id = last; id >= first && found.size() < search.most; --id) {
    if (const std::int64_t page = search_page_of(id);
        id == last || page != search_page_of(id + 1)) {
      hits = search.file.empty() ? Hits().set() : in_files[page];
      for (const Needle& needle : needles) {
        if (hits.any()) hits &= search_page(database, page, needle);
      }
    }
    if (!hits[place_in_page(id)]) continue;
    if (auto entry = journal.find(id)) found.push_back(std::move(*entry));
  }
  std::ranges::reverse(found);
  return found;
}

}  // namespace ediseal

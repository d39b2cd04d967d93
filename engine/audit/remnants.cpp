#include "ediseal/engine/audit/remnants.h"

#include <fmt/format.h>

#include "ediseal/edifact/filter.h"
#include "ediseal/engine/store/hash_sink.h"

namespace ediseal {
namespace {

constexpr std::size_t kept_key_size = 8;

std::string short_key(const std::string& key) {
  return std::string(
      as_text(token::digest(token::Hash::sha256, key).value).substr(0, kept_key_size));
}

std::string remnant_text(std::string_view list, std::int64_t first, const std::string& digests) {
  return fmt::format("{} {} {}\n", list, first, digests.size()) + digests;
}

/// Visits the stored rows of one list, and holds only one of them in memory.
void for_each_remnant(
    Database& database, const char* list, EntryRange range,
    const std::function<void(std::int64_t first, const std::string& digests)>& visit) {
  while (const auto row = database.first("SELECT first, digests FROM remnants WHERE list = $1 AND "
                                         "first >= $2 AND first <= $3 ORDER BY first LIMIT 1",
                                         {list, range.first, range.last})) {
    visit(row->number(0), row->text(1));
    range.first = row->number(0) + 1;
  }
}

}  // namespace

void for_each_seen(Database& database,
                   const std::function<void(const std::string& key, std::int64_t entry)>& visit) {
  std::string last;
  for (std::vector<Row> page;
       !(page = database.run(
             "SELECT identity, entry FROM seen WHERE identity > $1 ORDER BY identity LIMIT 5000",
             {Blob{last}}))
            .empty();
       last = page.back().text(0)) {
    for (const Row& row : page) visit(row.text(0), row.number(1));
  }
}

std::string digest_of_orders(Database& database, EntryRange range) {
  HashSink digest;
  for (std::vector<Row> page;
       !(page = database.run("SELECT entry, identity, test, type, signers FROM orders WHERE entry "
                             ">= $1 AND entry <= $2 ORDER BY entry LIMIT 5000",
                             {range.first, range.last}))
            .empty();
       range.first = page.back().number(0) + 1) {
    for (const Row& row : page)
      digest.write(fmt::format("{} {} {} {} {}\n", row.number(0), to_hex(as_bytes(row.text(1))),
                               row.number(2), to_hex(as_bytes(row.text(3))),
                               to_hex(as_bytes(row.text(4)))));
  }
  return to_hex(digest.finish().value);
}

Remnants::Remnants(Database& database, EntryRange range) : range_(range) {
  for (std::vector<Row> page;
       !(page = database.run(
             "SELECT id, hash FROM journal WHERE id >= $1 AND id <= $2 ORDER BY id LIMIT 5000",
             {range.first, range.last}))
            .empty();
       range.first = page.back().number(0) + 1) {
    for (const Row& row : page)
      hashes_.write(
          as_text(decode(edifact::Filter::hex, row.text(1)).value()).substr(0, kept_hash_size));
  }
  for_each_seen(database, [this](const std::string& key, std::int64_t entry) {
    if (entry >= range_.first && entry <= range_.last) keys_.write(short_key(key));
  });
}

void Remnants::for_each_row(const std::function<void(const char* list, std::int64_t first,
                                                     const std::string& digests)>& visit) const {
  constexpr std::uint64_t row_size = std::uint64_t{64} << 10;
  const auto cut = [&](const char* list, const TempBuffer& digests, std::int64_t step) {
    std::int64_t first = range_.first;
    for (std::uint64_t at = 0; at < digests.size(); at += row_size, first += step) {
      edifact::StringSink row;
      digests.copy_to(row, at, std::min(at + row_size, digests.size()));
      visit(list, first, row.take());
    }
  };
  cut("hashes", hashes_, row_size / kept_hash_size);
  cut("seen", keys_, 1);  // The keys are in no order, so `first` only tells the rows apart.
}

std::string Remnants::digest() const {
  HashSink digest;
  for_each_row([&](const char* list, std::int64_t first, const std::string& digests) {
    digest.write(remnant_text(list, first, digests));
  });
  return to_hex(digest.finish().value);
}

void Remnants::store(Database& database) const {
  for_each_row([&](const char* list, std::int64_t first, const std::string& digests) {
    database.send("INSERT INTO remnants VALUES ($1, $2, $3)", {list, first, Blob{digests}});
  });
}

std::string Remnants::stored_digest(Database& database, EntryRange range) {
  HashSink digest;
  for (const char* list : {"hashes", "seen"})
    for_each_remnant(database, list, range, [&](std::int64_t first, const std::string& digests) {
      digest.write(remnant_text(list, first, digests));
    });
  return to_hex(digest.finish().value);
}

std::int64_t Remnants::count_lost_keys(Database& database) {
  const std::int64_t archived = Journal(database).archived().entry;
  if (archived == 0) return 0;
  const std::unique_ptr<Database> wanted = open_scratch_database();
  wanted->run("CREATE TABLE keys (short BLOB PRIMARY KEY) WITHOUT ROWID");
  for_each_remnant(database, "seen", {1, archived},
                   [&](std::int64_t /*first*/, std::string_view digests) {
                     for (std::size_t at = 0; at < digests.size(); at += kept_key_size)
                       wanted->run("INSERT OR IGNORE INTO keys VALUES ($1)",
                                   {Blob{digests.substr(at, kept_key_size)}});
                   });
  for_each_seen(database, [&](const std::string& key, std::int64_t /*entry*/) {
    wanted->run("DELETE FROM keys WHERE short = $1", {Blob{short_key(key)}});
  });
  return wanted->run("SELECT COUNT(*) FROM keys").at(0).number(0);
}

}  // namespace ediseal

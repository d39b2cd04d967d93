#include "ediseal/engine/exchange/problem_book.h"

#include "ediseal/edifact/charset.h"
#include "ediseal/engine/config/partner_directory.h"
#include "ediseal/engine/exchange/batch.h"

namespace ediseal {
namespace {

constexpr const char* insert_problem = "INSERT INTO problems VALUES ($1, 1, $2, $3, $4, $5)";
constexpr const char* insert_file = "INSERT INTO files VALUES ($1, $2, $3, $4)";

/// A file that is set aside whole is known only by the identification in its UNB.
std::string place_of(const char* direction, const Entry& entry) {
  constexpr std::size_t longest = 400;
  return edifact::shortened(direction + split_address(entry.partner).id + " " + entry.interchange,
                            longest);
}

}  // namespace

ProblemKey ProblemKey::incoming(const Entry& entry, std::string body) {
  return {place_of("in ", entry), entry.reference, entry.sequence, std::move(body)};
}

ProblemKey ProblemKey::outgoing(const Entry& entry) {
  return {place_of("out ", entry), entry.reference};
}

ProblemKey ProblemKey::answer(std::int64_t sent) { return {"answer " + std::to_string(sent)}; }

void open_problem(JobLedger& ledger, std::int64_t entry, const ProblemKey& key) {
  ledger.batch().expect_rows("problems WHERE open = 1");
  ledger.draft().change(insert_problem,
                        {EntryRef{entry}, key.place, key.reference, key.sequence, Blob{key.body}});
}

void mend_problems(JobLedger& ledger, const ProblemKey& key) {
  if (!ledger.batch().has_rows("problems WHERE open = 1")) return;
  // An application may use its references again, so the number or the content must agree too.
  // A whole file's problem has no reference, and only its content can mend it.
  ledger.draft().change(
      "UPDATE problems SET open = 0 WHERE open = 1 AND place = $1 AND ("
      "(reference = '' AND body = '') OR "
      "(reference = $2 AND ((reference <> '' AND sequence IN ('', $3)) OR body = $4)))",
      {key.place, key.reference, key.sequence, Blob{key.body}});
}

void note_input_file(Draft& draft, const std::string& name, bool spooled) {
  if (name.empty() || draft.entries() == 0) return;
  const auto entry = [&](std::int64_t count) {
    return EntryRef{EntryNumbers::provisional(draft.place(), count)};
  };
  draft.change(insert_file, {entry(1), entry(draft.entries()), edifact::display(name),
                             Blob{spooled ? std::string_view(name) : ""}});
}

std::int64_t record_file_problem(Database& database, const Entry& entry, const std::string& spooled,
                                 const std::string& digest) {
  const ProblemKey key =
      entry.kind == EntryKind::unsent ? ProblemKey::outgoing(entry) : ProblemKey::incoming(entry);
  const auto find_earlier = [&] {
    return database.first(
        "SELECT id, detail FROM problems JOIN files ON first = entry JOIN journal ON id = entry "
        "WHERE open = 1 AND place = $1 AND spooled = $2",
        {key.place, Blob{spooled}});
  };
  if (const auto earlier = find_earlier(); earlier && earlier->text(1) == entry.detail)
    return earlier->number(0);
  Transaction transaction(database);
  if (const auto earlier = find_earlier())
    database.run("UPDATE problems SET open = 0 WHERE entry = $1", {earlier->number(0)});
  const std::int64_t id = Journal(database).append(entry);
  database.run(insert_problem, {id, key.place, "", "", Blob{digest}});
  database.run(insert_file, {id, id, edifact::display(spooled), Blob{spooled}});
  transaction.commit();
  return id;
}

bool has_file_problems(Database& database) {
  return database
      .first("SELECT 1 FROM problems WHERE open = 1 AND reference = '' AND body <> '' LIMIT 1")
      .has_value();
}

void mend_file_problems(Database& database, const Entry& entry, const std::string& digest) {
  const std::string place = place_of(entry.kind == EntryKind::unsent ? "out " : "in ", entry);
  for (const Row& row :
       database.run("SELECT entry FROM problems WHERE open = 1 AND place = $1 AND body = $2",
                    {place, Blob{digest}}))
    database.transaction(
        [&] { database.run("UPDATE problems SET open = 0 WHERE entry = $1", {row.number(0)}); });
}

InputName input_of(Database& database, std::int64_t entry) {
  const auto row = database.first(
      "SELECT last, name, spooled FROM files WHERE first <= $1 ORDER BY first DESC LIMIT 1",
      {entry});
  return row && row->number(0) >= entry ? InputName{row->text(1), row->text(2)} : InputName{};
}

}  // namespace ediseal

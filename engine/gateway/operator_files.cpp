#include "ediseal/engine/gateway/operator_files.h"

#include <fmt/format.h>

#include <map>

#include "ediseal/engine/exchange/problem_book.h"
#include "ediseal/engine/exchange/queued_jobs.h"
#include "ediseal/engine/store/counters.h"
#include "ediseal/engine/store/files.h"

namespace ediseal {
namespace {

namespace fs = std::filesystem;

std::vector<Entry> open_set_asides(Home& home) {
  return Journal(home.database())
      .select(
          "id IN (SELECT entry FROM problems WHERE open = 1) AND kind IN ('rejected', 'unsent') "
          "AND code <> 0 ORDER BY id",
          {});
}

bool is_set_aside(const SpoolFolders& folders, const InputName& input) {
  return !input.spooled.empty() && exists(folders.root() / "rejected" / input.spooled);
}

/// The entry of a message in the same file that a person has resolved, or 0.
std::int64_t resolved_neighbour(Database& database, std::int64_t entry) {
  const auto file = database.first(
      "SELECT first, last FROM files WHERE first <= $1 ORDER BY first DESC LIMIT 1", {entry});
  const auto found =
      file ? database.first(
                 "SELECT subject FROM journal WHERE subject BETWEEN $1 AND $2 AND subject <> 0 AND "
                 "kind = 'resolved' AND subject IN (SELECT entry FROM problems)",
                 {file->number(0), file->number(1)})
           : std::nullopt;
  return found ? found->number(0) : 0;
}

}  // namespace

fs::path place_for_resending(Home& home, const SpoolFolders& folders, const fs::path& spooled) {
  fs::path place = folders.secured_path({next_number(home.database(), spool_counter),
                                         spooled.empty() ? "resent.edi" : first_name_of(spooled)});
  make_folders(place.parent_path());
  return place;
}

std::vector<std::int64_t> retriable_entries(Home& home, const SpoolFolders& folders,
                                            const std::string& partner) {
  std::vector<std::int64_t> entries;
  for (const Entry& entry : open_set_asides(home)) {
    if ((partner.empty() || entry.partner == partner) &&
        is_set_aside(folders, input_of(home.database(), entry.id)) &&
        resolved_neighbour(home.database(), entry.id) == 0)
      entries.push_back(entry.id);
  }
  return entries;
}

std::vector<std::string> retry_set_aside(Home& home, const SpoolFolders& folders,
                                         const std::vector<std::int64_t>& entries,
                                         const std::string& user) {
  Database& database = home.database();
  std::map<std::int64_t, Entry> open;
  std::map<std::string, std::vector<std::int64_t>> by_file;
  for (Entry& entry : open_set_asides(home)) {
    by_file[input_of(database, entry.id).spooled].push_back(entry.id);
    open.emplace(entry.id, std::move(entry));
  }
  std::map<std::int64_t, InputName>
      chosen;  // By the file's first problem, so that they keep their order.
  for (const std::int64_t id : entries) {
    if (!open.contains(id))
      throw Fault(
          Fault::Kind::usage,
          fmt::format("journal entry {} is no open problem of something that was set aside", id),
          "`ediseal status` lists those that are");
    const InputName input = input_of(database, id);
    if (!is_set_aside(folders, input))
      throw Fault(Fault::Kind::usage,
                  fmt::format("the file of journal entry {} is not in {}", id,
                              (folders.root() / "rejected").string()),
                  "if a command has set it aside, run that command on it again");
    if (const std::int64_t neighbour = resolved_neighbour(database, id))
      throw Fault(
          Fault::Kind::usage,
          fmt::format(
              "the file of journal entry {} also holds entry {}, which a person has resolved", id,
              neighbour),
          "have this message sent again, in a file of its own");
    chosen.emplace(by_file.at(input.spooled).front(), input);
  }

  std::vector<std::string> names;
  for (const auto& [first, input] : chosen) {
    const Entry& entry = open.at(first);
    // The file goes back first. If this is cut short, its problem stays until the file's success
    // mends it.
    folders.take_back(input.spooled,
                      entry.kind == EntryKind::unsent ? Direction::out : Direction::in);
    database.transaction([&, &name = input] {
      for (const std::int64_t id : by_file.at(name.spooled))
        database.run("UPDATE problems SET open = 0 WHERE entry = $1", {id});
      Journal(database).append({.kind = EntryKind::resolved,
                                .time = home.now(),
                                .partner = entry.partner,
                                .party = entry.party,
                                .interchange = entry.interchange,
                                .detail = fmt::format("by {}: {} is tried again", user, name.shown),
                                .subject = entry.id});
    });
    names.push_back(input.shown);
  }
  return names;
}

}  // namespace ediseal

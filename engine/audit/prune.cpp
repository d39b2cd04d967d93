#include "ediseal/engine/audit/prune.h"

#include <set>

#include "ediseal/engine/audit/archive_limit.h"
#include "ediseal/engine/audit/search_index.h"
#include "ediseal/engine/exchange/job.h"
#include "ediseal/engine/store/witness.h"

namespace ediseal {
namespace {

namespace fs = std::filesystem;

constexpr std::int64_t pruned_at_once = 500;

/// A message that was resent while it was being archived is awaited again. It stays for now.
constexpr const char* is_not_awaited =
    " NOT IN (SELECT entry FROM awaited WHERE entry >= $1 AND entry <= $2)";

void prune_entries(Database& database, std::int64_t archived) {
  std::int64_t first = database.run("SELECT COALESCE(MIN(id), 1) FROM journal").at(0).number(0);
  for (; first <= archived; first += pruned_at_once) {
    const std::vector<SqlValue> range{first, std::min(first + pruned_at_once - 1, archived)};
    Transaction transaction(database, Durable::later);
    database.run(std::string("DELETE FROM evidence WHERE entry >= $1 AND entry <= $2 AND entry") +
                     is_not_awaited,
                 range);
    database.run(
        std::string("DELETE FROM journal WHERE id >= $1 AND id <= $2 AND id") + is_not_awaited,
        range);
    database.run("DELETE FROM problems WHERE entry >= $1 AND entry <= $2 AND open = 0", range);
    database.run("DELETE FROM files WHERE first >= $1 AND first <= $2 AND last <= $3",
                 {range[0], range[1], archived});
    transaction.commit();
  }
  // A file's entries may have been divided between two archives.
  database.transaction(
      [&] { database.run("DELETE FROM files WHERE first <= $1 AND last <= $1", {archived}); });
}

void prune_vouchers(Database& database, std::int64_t archived) {
  std::vector<std::pair<std::string, std::int64_t>> doomed;
  const auto flush = [&] {
    database.transaction([&] {
      for (const auto& [subject, autack] : doomed)
        database.send("DELETE FROM vouchers WHERE subject = $1 AND entry = $2", {subject, autack});
    });
    doomed.clear();
  };
  for_each_voucher(database, [&](const std::string& subject, std::int64_t autack) {
    if (autack <= archived) doomed.emplace_back(subject, autack);
    if (std::ssize(doomed) == pruned_at_once) flush();
  });
  flush();
}

/// Whether a staged file has been handed over. A folder that cannot be seen tells nothing.
bool is_handed_over(const fs::path& staged) {
  std::error_code error;
  return fs::is_directory(staged.parent_path(), error) && !fs::exists(staged, error) && !error;
}

/// The row that marks a job as done stays, so no queued file is ever worked on twice.
void prune_job_files(Database& database) {
  std::string last;
  for (std::vector<Row> page;
       !(page = database.run("SELECT job, staged, target FROM job_files WHERE job > $1 AND pending "
                             "= $2 AND host = $3 ORDER BY job LIMIT $4",
                             {last, std::int64_t{Job::for_its_queue}, host_name(), pruned_at_once}))
            .empty();) {
    last = page.back().text(0);
    std::erase_if(page, [](const Row& row) { return !is_handed_over(row.text(1)); });
    // A renaming that a power cut could still undo would bring back a staged file without its row.
    std::set<fs::path> folders;
    for (const Row& row : page)
      folders.insert({fs::path(row.text(1)).parent_path(), fs::path(row.text(2)).parent_path()});
    for (const fs::path& folder : folders) {
      if (is_directory(folder)) sync_folder(folder);
    }
    database.transaction([&] {
      for (const Row& row : page)
        database.send("DELETE FROM job_files WHERE job = $1 AND staged = $2",
                      {row.text(0), Blob{row.text(1)}});
    });
  }
}

}  // namespace

void prune_store(Database& database) {
  const std::int64_t archived = Journal(database).archived().entry;
  if (archived == 0) return;
  prune_vouchers(database, archived);  // They go first, since they lead to entries.
  prune_entries(database, archived);
  forget_search_lines(database, archived);
  prune_job_files(database);
  database.shrink();
}

}  // namespace ediseal

#include <fmt/format.h>

#include "ediseal/engine/audit/search.h"
#include "ediseal/engine/cli/commands/journal.h"
#include "ediseal/engine/cli/entries.h"
#include "ediseal/engine/cli/render.h"

namespace ediseal::cli {
namespace {

void run_journal_find(Call& call) {
  const Search search{.from = call.time("--from"),
                      .to = call.time("--to"),
                      .partner = call.value("--partner"),
                      .reference = call.value("--reference"),
                      .account = call.value("--account"),
                      .amount = call.value("--amount"),
                      .text = call.value("--text"),
                      .file = call.value("--file"),
                      .most = static_cast<std::size_t>(call.number("--last", 50, 1, 1'000'000))};
  const std::unique_ptr<OpenArchive> archive = named_archive(call);
  Database& database = archive ? archive->database() : call.home().database();
  const std::vector<Entry> entries = find_entries(database, search);
  report_entries(call, entries);
  const std::int64_t archived = Journal(database).archived().entry;
  call.set("archived", archived);
  if (entries.size() == search.most) {
    call.say(fmt::format("these are the last {}; --last shows more", search.most));
  } else if (archived != 0) {
    call.say(
        fmt::format("the entries up to {} are archived; --archive searches their files", archived));
  }
}

}  // namespace

void report_entries(Call& call, const std::vector<Entry>& entries) {
  report_list(call, "entries", entries_json(entries),
              {"entry", "time", "kind", "partner", "interchange", "reference", "sequence", "code",
               "detail"});
}

Command journal_find_command() {
  return {
      "find",
      "Find the entries that meet all the given conditions",
      {option("--from", "TIME", "Select entries made at this time or later"),
       option("--to", "TIME", "Select entries made before this time"),
       option("--partner", "ADDRESS", "Select the entries of the partner with this address or ID"),
       option("--file", "NAME", "Select entries from files whose name contains this text"),
       option("--reference", "REFERENCE",
              "Select by the reference of the interchange or message, or one in BGM, RFF or DOC"),
       option("--account", "NUMBER", "Select messages with this account number in an FII segment"),
       option("--amount", "N", "Select messages with this amount in an MOA segment"),
       option("--text", "TEXT",
              "Select by a part of any value in the message, or of the entry's detail"),
       option("--last", "N", "Show only the last N entries (default: 50)"), archive_option()},
      {"ediseal journal find --amount 3250.50 --from 2026-12-01",
       "ediseal journal find --reference INV-7732 --archive 2026.archive"},
      run_journal_find};
}

}  // namespace ediseal::cli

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
  return {"find",
          "Find the entries that meet all the given conditions",
          {option("--from", "TIME", "At this time or later"),
           option("--to", "TIME", "Before this time"),
           option("--partner", "ADDRESS", "With this partner, by its address or ID"),
           option("--file", "NAME", "From a file that has this in its name"),
           option("--reference", "REFERENCE",
                  "Of the interchange or the message, or in BGM, RFF or DOC"),
           option("--account", "NUMBER", "An account in FII"),
           option("--amount", "N", "An amount in MOA"),
           option("--text", "TEXT", "A part of any value in the message, or of the entry's detail"),
           option("--last", "N", "How many (default: 50)"), archive_option()},
          {"ediseal journal find --amount 3250.50 --from 2026-12-01",
           "ediseal journal find --reference INV-7732 --archive 2026.archive"},
          run_journal_find};
}

}  // namespace ediseal::cli

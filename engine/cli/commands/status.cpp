#include "ediseal/engine/exchange/status.h"

#include <fmt/format.h>

#include <algorithm>

#include "ediseal/engine/cli/certificates.h"
#include "ediseal/engine/cli/commands/commands.h"
#include "ediseal/engine/cli/entries.h"
#include "ediseal/engine/cli/render.h"
#include "ediseal/engine/exchange/problems.h"
#include "ediseal/engine/exchange/recovery.h"

namespace ediseal::cli {
namespace {

void report_section(Call& call, const std::string& key, const std::string& title,
                    std::int64_t count, const std::vector<Json>& items,
                    const std::vector<std::string>& columns) {
  call.set(key, items);
  call.set(key + "_count", count);
  call.say(fmt::format("{}: {}", title, count));
  if (!items.empty()) call.say(render(table_of(items, columns), "  "));
  if (count > std::ssize(items)) call.say(fmt::format("  and {} more", count - std::ssize(items)));
}

/// `warned` holds what has been said of certificates and lists already.
void report_problems(Call& call, const Status& status, const std::vector<std::string>& warned) {
  ProblemOptions options{.most = call.number("--limit", 20, 0, 1'000'000)};
  if (call.has("--partner"))
    options.partner = [&](const std::string& address) {
      return address == call.value("--partner") ||
             split_address(address).id == call.value("--partner");
    };
  const Problems problems = read_problems(call.home(), status, options);
  call.set("problems_count", problems.total());
  call.list("problems");
  call.say(problems.total() == 0
               ? "nothing needs a person"
               : fmt::format("problems that need a person: {}", problems.total()));
  for (const Problem& each : problems.items) {
    call.append("problems", {{"kind", each.kind_name()},
                             {"entry", each.entry},
                             {"since", format_time(each.since)},
                             {"partner", each.partner},
                             {"direction", each.direction()},
                             {"file", each.file},
                             {"interchange", each.interchange},
                             {"reference", each.reference},
                             {"code", static_cast<int>(each.code)},
                             {"reason", each.reason},
                             {"advice", each.advice()}});
    if (std::ranges::any_of(warned,
                            [&](const std::string& text) { return text.starts_with(each.reason); }))
      continue;
    std::string line = fmt::format("  {}{}:", each.kind_name(),
                                   each.entry == 0 ? "" : fmt::format(", entry {}", each.entry));
    if (!each.partner.empty() && each.kind < Problem::Kind::certificate)
      line += (each.kind <= Problem::Kind::overdue ? " to " : " from ") + each.partner + ",";
    if (!each.file.empty()) line += " file " + each.file + ",";
    if (!each.reference.empty())
      line += fmt::format(" message {}/{},", each.interchange, each.reference);
    if (line.back() == ',') line.back() = ':';
    call.say(fmt::format("{} {}\n    {}", line, each.reason, each.advice()));
  }
  if (const std::int64_t more = problems.total() - std::ssize(problems.items); more > 0)
    call.say(fmt::format("  and {} more; raise --limit, or choose a --partner", more));
}

void run_status(Call& call) {
  Home& home = call.home();
  const Status status =
      read_status(home, {call.time("--since").value_or(home.now() - std::chrono::days(30)),
                         call.number("--limit", 20, 0, 1'000'000)});
  const auto entries = [&](const std::string& key, const std::string& title, const Listing& listing,
                           bool with_reason) {
    std::vector<std::string> columns{"entry",       "time",      "partner",
                                     "interchange", "reference", "type"};
    if (with_reason) columns.insert(columns.end(), {"code", "detail"});
    report_section(call, key, title, listing.count, entries_json(listing.entries), columns);
  };
  entries("unacknowledged", "unacknowledged", status.unacknowledged, false);
  entries("overdue", "overdue", status.overdue, false);
  entries("refused", "rejected by partners", status.refused, true);
  entries("rejected", "rejected by us", status.rejected, true);

  if (status.held.count != 0 || call.wants_json())
    entries("held", status.held_for_a_person == 0 ? "held for their AUTACK" : "held", status.held,
            status.held_for_a_person != 0);
  call.set("held_for_a_person", status.held_for_a_person);
  if (status.held_for_a_person != 0)
    call.warn(
        fmt::format("a person must decide on {}: see `ediseal held list`",
                    counted(static_cast<std::uint64_t>(status.held_for_a_person), "message")));
  std::vector<Json> gaps;
  for (const Gap& gap : status.missing)
    gaps.push_back({{"party", gap.party}, {"first", gap.first}, {"last", gap.last}});
  report_section(call, "missing", "missing, as gaps in sequences", std::ssize(gaps), gaps,
                 {"party", "first", "last"});
  std::vector<std::string> warned;
  const auto warn = [&](const std::string& text) { call.warn(warned.emplace_back(text)); };
  std::vector<Json> expiring;
  for (const CertificatePtr& certificate : status.expiring) {
    expiring.push_back(certificate_json(*certificate));
    warn(fmt::format("{} expires at {}, and has no successor here", certificate->title(),
                     format_time(certificate->facts().valid_to)));
  }
  call.set("expiring", expiring);
  call.set("lapsed", status.lapsed);
  for (const std::string& party : status.lapsed)
    warn("no certificate of " + party + " is valid: see `ediseal cert list`");
  for (const StaleList& list : status.stale_lists) warn(list.describe());
  if (const auto fault = objection_to_store(home)) warn(fault->what() + ("; " + fault->hint()));
  call.set("unfinished", status.unfinished);
  for (const std::string& file : status.unfinished)
    call.say("an interrupted run has yet to write " + file + ": run it again");
  report_problems(call, status, warned);
}

}  // namespace

Command status_command() {
  return {"status",
          "Show the messages that await a receipt, and each problem with its remedy",
          {option("--partner", "ADDRESS", "List only this partner's problems"),
           option("--since", "TIME", "Show rejections since this time (default: the last 30 days)"),
           option("--limit", "N", "List at most this many items of each kind (default: 20)")},
          {"ediseal status", "ediseal status --json | jq .overdue_count"},
          run_status};
}

}  // namespace ediseal::cli

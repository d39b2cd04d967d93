#include "ediseal/engine/exchange/problems.h"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "ediseal/engine/exchange/problem_book.h"
#include "ediseal/engine/pki/lookup.h"

namespace ediseal {
namespace {

using Kind = Problem::Kind;
using namespace std::chrono_literals;

/// The journal entries that are problems of one kind. $1 is the time, which each must name.
struct ProblemSource {
  Kind kind;
  const char* condition;
};

constexpr std::array problem_sources{
    ProblemSource{
        Kind::unsent,
        "id IN (SELECT entry FROM problems WHERE open = 1) AND kind = 'unsent' AND $1 <> 0"},
    ProblemSource{
        Kind::refused,
        "id IN (SELECT entry FROM problems WHERE open = 1) AND kind = 'refused' AND $1 <> 0"},
    // A message that was refused is one problem, and not two.
    ProblemSource{Kind::overdue,
                  "id IN (SELECT entry FROM awaited WHERE due < $1 AND NOT EXISTS (SELECT 1 FROM "
                  "problems WHERE open = 1 AND place = 'answer ' || awaited.entry))"},
    // An AUTACK usually follows its messages within minutes.
    ProblemSource{Kind::held,
                  "id IN (SELECT entry FROM doubts WHERE state = 'open' UNION ALL SELECT entry "
                  "FROM held) AND (detail <> '' OR time < $1 - 3600)"},
    ProblemSource{Kind::rejected,
                  "id IN (SELECT entry FROM problems WHERE open = 1) AND kind NOT IN ('unsent', "
                  "'refused') AND $1 <> 0"}};

Problem problem_from(Database& database, Kind kind, const Entry& entry) {
  Problem problem{kind,
                  entry.id,
                  entry.time,
                  entry.partner,
                  input_of(database, kind == Kind::refused ? entry.subject : entry.id).shown,
                  entry.interchange,
                  entry.reference,
                  entry.code,
                  entry.detail};
  if (kind == Kind::overdue) problem.reason = "its receipt has not come";
  if (kind == Kind::held && entry.detail.empty()) problem.reason = "its AUTACK has not come";
  return problem;
}

void add_from_journal(Home& home, const ProblemSource& source, const ProblemOptions& options,
                      Problems& problems) {
  Database& database = home.database();
  const std::string from = fmt::format(" FROM journal WHERE {}", source.condition);
  const std::int64_t now = home.now().time_since_epoch().count();
  // For each code, the selected partners; without a selection, one stands for all.
  std::map<std::int64_t, std::vector<std::string>> causes;
  for (const Row& row :
       database.run("SELECT partner, code, COUNT(*)" + from + " GROUP BY partner, code", {now})) {
    if (options.partner && !options.partner(row.text(0))) continue;
    problems.counts.push_back(
        {source.kind, row.text(0), static_cast<SecurityError>(row.number(1)), row.number(2)});
    std::vector<std::string>& partners = causes[row.number(1)];
    if (partners.empty() || (options.partner && std::ssize(partners) < options.most))
      partners.push_back(row.text(0));
  }
  const std::string select = fmt::format(
      "SELECT MIN(id), COUNT(*){} AND code = $2 AND ($3 = 0 OR partner = $4) GROUP BY {} ORDER BY "
      "1 LIMIT $5",
      from, options.fold ? "partner, interchange" : "id");
  for (const auto& [code, partners] : causes) {
    for (const std::string& partner : partners) {
      for (const Row& row :
           database.run(select, {now, code, options.partner ? 1 : 0, partner, options.most})) {
        if (const auto entry = Journal(database).find(row.number(0)))
          problems.items.emplace_back(problem_from(database, source.kind, *entry)).alike =
              row.number(1);
      }
    }
  }
}

/// The address under which a party is listed, or else its ID.
std::string address_of(const Config& config, const std::string& party) {
  for (const auto& [address, settings] : config.partners) {
    const auto id = settings.find("id");
    if ((id != settings.end() ? id->second : split_address(address).id) == party) return address;
  }
  return party;
}

/// False for the certificate of a party that this home no longer serves.
bool is_in_use(const Config& config, const CertificateFacts& facts) {
  const std::string& owner = facts.owner.id;
  return !config.refuses_strangers() || facts.authority || owner.empty() || owner == config.id ||
         std::ranges::any_of(config.partners, [&](const auto& partner) {
           const Agreement agreement = make_agreement(partner.first, partner.second);
           return agreement.id == owner || std::ranges::count(agreement.other_ids, owner) != 0 ||
                  partner.second.contains("subject") || partner.second.contains("certificates");
         });
}

std::vector<Problem> computed_problems(Home& home, const Status& status) {
  std::vector<Problem> found;
  for (const Gap& gap : status.missing) {
    const Entry entry =
        entry_after(home.database(), gap)
            .value_or(Entry{.time = home.now(), .partner = address_of(home.config(), gap.party)});
    found.push_back({.kind = Kind::gap,
                     .entry = entry.id,
                     .since = entry.time,
                     .partner = entry.partner,
                     .file = input_of(home.database(), entry.id).shown,
                     .reason = fmt::format("{} {} not come",
                                           gap.first == gap.last ? "number " + gap.numbers()
                                                                 : "numbers " + gap.numbers(),
                                           gap.first == gap.last ? "has" : "have")});
  }
  for (const std::string& address : status.lapsed)
    found.push_back({.kind = Kind::certificate,
                     .since = home.now(),
                     .partner = address,
                     .code = SecurityError::certificate_expired,
                     .reason = "no certificate of " + address + " is valid"});
  for (const auto& [address, settings] : home.config().partners) {
    const Agreement agreement = agreement_in(home.config(), address, settings);
    if (agreement.encipher && !agreement.suspended &&
        certificates_of(agreement, home.trust().store()).empty())
      found.push_back({.kind = Kind::certificate,
                       .since = home.now(),
                       .partner = address,
                       .code = SecurityError::certificate_expired,
                       .reason = "a cipher is agreed with " + address +
                                 ", and its certificate has not been imported"});
  }
  for (const CertificatePtr& each : status.expiring) {
    if (!is_in_use(home.config(), each->facts())) continue;
    found.push_back({.kind = Kind::certificate,
                     .since = each->facts().valid_to.in({}) - renewal_period,
                     .partner = address_of(home.config(), each->facts().owner.id),
                     .reason = fmt::format("{} expires at {}, and has no successor here",
                                           each->title(), format_time(each->facts().valid_to))});
  }
  for (const StaleList& list : status.stale_lists)
    found.push_back({.kind = Kind::list,
                     .since = list.missing ? home.now() : list.due,
                     .reason = list.describe()});
  return found;
}

}  // namespace

Problems read_problems(Home& home, const Status& status, const ProblemOptions& options) {
  Problems problems;
  for (const ProblemSource& source : problem_sources)
    add_from_journal(home, source, options, problems);
  std::map<std::pair<Kind, SecurityError>, std::int64_t> listed;
  for (Problem& problem : computed_problems(home, status)) {
    if (options.partner && (problem.kind == Kind::list || !options.partner(problem.partner)))
      continue;
    problems.counts.push_back({problem.kind, problem.partner, problem.code, 1});
    if (++listed[{problem.kind, problem.code}] <= options.most)
      problems.items.push_back(std::move(problem));
  }
  return problems;
}

std::int64_t Problems::total() const {
  std::int64_t sum = 0;
  for (const ProblemCount& each : counts) sum += each.count;
  return sum;
}

const char* Problem::direction() const {
  if (kind <= Kind::overdue) return "outgoing";
  return kind <= Kind::gap ? "incoming" : "both";
}

std::string without_quotations(const std::string& text) {
  const std::size_t first = text.find('"');
  const std::size_t last = text.rfind('"');
  if (first == std::string::npos) return text;
  return text.substr(0, first) + "\"...\"" + (last == first ? "" : text.substr(last + 1));
}

std::string Problem::public_reason() const { return without_quotations(reason); }

std::string Problem::advice() const {
  const std::string number = entry != 0 ? std::to_string(entry) : "ENTRY";
  const auto command = [&](std::string_view name) {
    const bool widens = alike > 1 && (name == "resend" || name == "resolve");
    return fmt::format("`ediseal {} {}{}{}`", name, number, widens ? " --alike" : "",
                       name == "resolve" ? " --reason TEXT" : "");
  };
  switch (kind) {
    case Kind::unsent:
      if (code == SecurityError::none)
        return "Import the partner's certificate with `ediseal cert import`. Its files then go by "
               "themselves.";
      return fmt::format("Mend the cause and run {}. If it is not to go, run {}.", command("retry"),
                         command("resolve"));
    case Kind::refused:
      return fmt::format(
          "Settle the cause with the partner, and run {}. If it is settled in another way, run {}.",
          command("resend"), command("resolve"));
    case Kind::overdue:
      return fmt::format(
          "Run {}, which cannot pay twice. If the partner confirms it in another way, run {}.",
          command("resend"), command("resolve"));
    case Kind::held:
      return fmt::format("Ask the partner, and run {} or {}.", command("held release"),
                         command("held refuse"));
    case Kind::rejected:
      return fmt::format(
          "If the cause lies with us, mend it and run {}. Otherwise have the partner resend it, or "
          "run {}.",
          command("retry"), command("resolve"));
    case Kind::gap:
      return fmt::format("Have the partner resend what is missing. If nothing is, run {}.",
                         command("resolve"));
    case Kind::certificate:
      return "Have the certificate renewed, and import the new one with `ediseal cert import`.";
    case Kind::list:
      break;
  }
  return "Fetch the CA's current revocation list, and import it with `ediseal cert import`.";
}

}  // namespace ediseal

#include <fmt/format.h>

#include <algorithm>

#include "ediseal/edifact/charset.h"
#include "ediseal/engine/gateway/pages.h"

namespace ediseal {
namespace {

using Kind = Problem::Kind;
using Cells = std::vector<std::string>;

constexpr std::string_view page_style = R"(
:root { color-scheme: light dark; --line: #8884; --dim: #777; --good: #1a7f4b; --bad: #c8372d; --out: #3b74c4; --soon: #c98a12 }
body { font: 15px/1.45 system-ui, sans-serif; max-width: 72rem; margin: 1.5rem auto; padding: 0 1rem }
h1 { font-size: 1.4rem; margin: 0 }
h2 { font-size: 1.05rem; margin: 1.8rem 0 .5rem }
p { margin: .3rem 0 }
.dim, th, .tile span { color: var(--dim) }
.state { margin: 1rem 0; padding: .5rem .9rem; border-left: 5px solid var(--good); background: #8881 }
.state.bad { border-color: var(--bad) }
.tiles { display: grid; grid-template-columns: repeat(auto-fit, minmax(9rem, 1fr)); gap: .7rem }
.tile { border: 1px solid var(--line); border-radius: 6px; padding: .5rem .8rem }
.tile b { display: block; font-size: 1.5rem }
.tile.bad b { color: var(--bad) }
table { width: 100%; border-collapse: collapse }
th, td { text-align: left; padding: .25rem .8rem .25rem 0; border-bottom: 1px solid var(--line); vertical-align: top }
th { font-weight: normal; white-space: nowrap }
td { overflow-wrap: anywhere }
td a { white-space: nowrap }
.cause { border: 1px solid var(--line); border-left: 5px solid var(--bad); border-radius: 6px; padding: .5rem .9rem; margin: .7rem 0 }
.cause.soon, .state.soon { border-left-color: var(--soon) }
h3 { font-size: 1rem; margin: .1rem 0 }
a { color: var(--out) }
code { background: #8882; padding: 0 .25rem; border-radius: 3px; white-space: nowrap }
td.short { white-space: nowrap }
summary { cursor: pointer; margin: .6rem 0 }
svg { width: 100% }
svg text { fill: var(--dim); font-size: 13px }
svg line { stroke: var(--line) }
.sent { fill: var(--out); color: var(--out) }
.delivered { fill: var(--good); color: var(--good) }
.rejected { fill: var(--bad); color: var(--bad) }
)";

std::string escaped(std::string_view text) {
  std::string out;
  for (const char c : text)
    out += std::string_view("&<>\"'").find(c) != std::string_view::npos
               ? fmt::format("&#{};", int{c})
               : std::string(1, c);
  return out;
}

/// Text in which `commands` are set as code.
std::string with_code(const std::string& text) {
  std::string html;
  bool open = false;
  for (const char c : escaped(text))
    html += c != '`' ? std::string(1, c) : ((open = !open) ? "<code>" : "</code>");
  return open ? html + "</code>" : html;
}

std::string link_to(const Snapshot& snapshot, const std::string& address) {
  std::string target;
  for (const char c : snapshot.partner_key(address))
    target += std::isalnum(static_cast<unsigned char>(c)) != 0
                  ? std::string(1, c)
                  : fmt::format("%{:02X}", static_cast<unsigned char>(c));
  return address.empty() ? ""
                         : fmt::format("<a href=\"partner?address={}\">{}</a>", target,
                                       escaped(edifact::shortened(address, 40)));
}

std::string plural(std::int64_t count, const std::string& noun) {
  return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

std::string in_words(std::chrono::duration<double> age) {
  const auto seconds = static_cast<std::int64_t>(age.count());
  if (seconds < 120) return fmt::format("{} s", seconds);
  return seconds < 7200 ? fmt::format("{} min", seconds / 60) : fmt::format("{} h", seconds / 3600);
}

std::string blank_if_none(std::uint64_t count) { return count == 0 ? "" : std::to_string(count); }

/// The cells are HTML.
std::string table(const Cells& headings, const std::vector<Cells>& rows) {
  std::string html = fmt::format("<table><tr><th>{}</th></tr>\n", fmt::join(headings, "</th><th>"));
  for (const Cells& row : rows) {
    html += "<tr>";
    for (const std::string& cell : row)
      html += fmt::format("<td{}>{}</td>", cell.size() <= 20 ? " class=short" : "", cell);
    html += "</tr>\n";
  }
  return html + "</table>\n";
}

/// Whether the problem stops no payment yet.
bool is_only_ahead(Kind kind, SecurityError code) {
  return kind == Kind::list || (kind == Kind::certificate && code == SecurityError::none);
}

std::string trouble_lines(const std::map<std::string, std::string>& troubles) {
  std::string html;
  if (!troubles.empty()) html += "<p><b>Work is waiting.</b></p>";
  constexpr std::int64_t most_shown = 5;
  std::int64_t count = 0;
  // A queue's trouble names its partner, and those of the whole node come first.
  for (const bool of_queue : {false, true}) {
    for (const auto& [part, trouble] : troubles) {
      if ((part.starts_with("incoming-") || part.starts_with("outgoing-")) == of_queue &&
          ++count <= most_shown)
        html +=
            fmt::format("<p>{}{}</p>", of_queue ? "" : escaped(part) + ": ", with_code(trouble));
    }
  }
  if (count > most_shown)
    html += fmt::format("<p class=dim>And {} more, which <a href=health>/health</a> lists.</p>",
                        count - most_shown);
  return html;
}

std::string banner(const Snapshot& snapshot) {
  const auto& troubles = snapshot.vitals.troubles;
  const std::int64_t total = snapshot.problems.total();
  if (troubles.empty() && total == 0)
    return "<div class=state><p><b>All is well.</b> Nothing is stuck, and nothing needs a "
           "person.</p></div>\n";
  const bool calm = troubles.empty() &&
                    std::ranges::all_of(snapshot.problems.counts, [](const ProblemCount& each) {
                      return is_only_ahead(each.kind, each.code);
                    });
  std::string html = fmt::format("<div class=\"state {}\">", calm ? "soon" : "bad");
  if (total != 0) {
    std::map<Kind, std::int64_t> by_kind;
    for (const ProblemCount& each : snapshot.problems.counts) by_kind[each.kind] += each.count;
    Cells parts;
    for (const auto& [kind, count] : by_kind)
      parts.push_back(kind >= Kind::gap ? plural(count, Problem{kind}.kind_name())
                                        : fmt::format("{} {}", count, Problem{kind}.kind_name()));
    const auto partners = std::ranges::count_if(
        snapshot.partners, [](const auto& each) { return each.second.problems != 0; });
    html += fmt::format(
        "<p><b>{} need{} a person{}:</b> {}.</p>", plural(total, "problem"), total == 1 ? "s" : "",
        snapshot.focus || partners == 0 ? "" : ", with " + plural(partners, "partner"),
        fmt::join(parts, ", "));
  }
  return html + trouble_lines(troubles) + "</div>\n";
}

std::string tile(const std::string& label, const std::string& value, bool bad = false) {
  return fmt::format("<div class=\"tile{}\"><span>{}</span><b>{}</b></div>", bad ? " bad" : "",
                     escaped(label), value);
}

std::string waiting_tiles(std::size_t incoming, std::size_t outgoing,
                          std::chrono::duration<double> oldest) {
  return tile("Incoming backlog", std::to_string(incoming)) +
         tile("Outgoing backlog", std::to_string(outgoing)) +
         tile("Oldest waiting file", incoming + outgoing == 0 ? "none" : in_words(oldest),
              oldest > std::chrono::minutes(2));
}

std::string certified_until(const PartnerState& state) {
  return state.certified_until ? format_time(*state.certified_until).substr(0, 10) : "none";
}

std::string tiles(const Snapshot& snapshot) {
  std::string html;
  if (snapshot.focus) {
    const auto found = snapshot.partners.find(*snapshot.focus);
    const PartnerState state = found != snapshot.partners.end() ? found->second : PartnerState{};
    html = waiting_tiles(state.waiting_in, state.waiting_out, state.oldest) +
           tile("Receipts awaited", std::to_string(state.awaited)) +
           tile("Sent / delivered", fmt::format("{} / {}", state.messages[Vitals::sent],
                                                state.messages[Vitals::delivered])) +
           tile("Certified until", certified_until(state), !state.certified_until);
  } else {
    const bool away = snapshot.vitals.troubles.contains("token");
    html = tile("Token " + snapshot.token, away ? "away" : "ready", away) +
           waiting_tiles(snapshot.backlog_in, snapshot.backlog_out,
                         std::max(snapshot.oldest_in, snapshot.oldest_out));
    if (snapshot.status)
      html += tile("Receipts awaited", std::to_string(snapshot.status->unacknowledged.count));
  }
  return "<div class=tiles>" + html + "</div>\n";
}

std::string cause_title(Kind kind, SecurityError code) {
  const bool coded = code != SecurityError::none;
  const std::string why = code == SecurityError::unspecified
                              ? ""
                              : fmt::format(", code {}: {}", static_cast<int>(code), meaning(code));
  switch (kind) {
    case Kind::unsent:
      return coded ? "Not sent, and set aside" : "Not sent, for lack of the partner's certificate";
    case Kind::refused:
      return "Refused by the partner" + why;
    case Kind::overdue:
      return "Overdue receipts";
    case Kind::held:
      return "Held for a person";
    case Kind::rejected:
      return "Rejected by us" + why;
    case Kind::gap:
      return "Gaps in the sequence numbers";
    case Kind::certificate:
      return coded ? "No valid certificate" : "Certificates that end within 21 days";
    case Kind::list:
      break;
  }
  return "Revocation lists that are out of date";
}

std::string cause_section(const Snapshot& snapshot, Kind kind, SecurityError code,
                          std::int64_t count) {
  std::vector<Cells> rows;
  std::int64_t shown = 0;
  std::int64_t most_alike = 1;
  for (const Problem& each : snapshot.problems.items) {
    if (each.kind != kind || each.code != code) continue;
    shown += each.alike;
    most_alike = std::max(most_alike, each.alike);
    const std::string message = each.alike > 1
                                    ? fmt::format(" ({} messages)", each.alike)
                                    : (each.reference.empty() ? "" : "/" + each.reference);
    const auto cell = [](const std::string& text, std::size_t longest) {
      return escaped(edifact::shortened(text, longest));
    };
    rows.push_back(
        {format_time(each.since).substr(0, 16).replace(10, 1, " "), link_to(snapshot, each.partner),
         cell(each.file, 60), cell(each.interchange + message, 50),
         each.entry == 0 ? "" : std::to_string(each.entry), cell(each.public_reason(), 200)});
  }
  Cells headings{"Since", "Partner", "File", "Interchange", "Entry", "Reason"};
  for (std::size_t column = headings.size(); column-- != 0;) {
    if (std::ranges::any_of(rows, [&](const Cells& row) { return !row[column].empty(); })) continue;
    headings.erase(headings.begin() + static_cast<std::ptrdiff_t>(column));
    for (Cells& row : rows) row.erase(row.begin() + static_cast<std::ptrdiff_t>(column));
  }
  return fmt::format(
      "<div class=\"cause{}\"><h3>{}: {}</h3><p>{}</p>\n{}{}</div>\n",
      is_only_ahead(kind, code) ? " soon" : "", escaped(cause_title(kind, code)), count,
      with_code(Problem{.kind = kind, .code = code, .alike = most_alike}.advice()),
      table(headings, rows),
      count > shown
          ? fmt::format("<p class=dim>And {} more, which {}<code>ediseal status</code> lists.</p>",
                        count - shown, snapshot.focus ? "" : "each partner's page or ")
          : "");
}

std::string problem_sections(const Snapshot& snapshot) {
  std::map<std::pair<Kind, SecurityError>, std::int64_t> causes;
  for (const ProblemCount& each : snapshot.problems.counts)
    causes[{each.kind, each.code}] += each.count;
  std::string html = causes.empty() ? "" : "<h2>Problems, by cause</h2>\n";
  for (const auto& [cause, count] : causes)
    html += cause_section(snapshot, cause.first, cause.second, count);
  return html;
}

std::string partner_section(const Snapshot& snapshot) {
  constexpr std::size_t most_shown = 12;
  std::vector<std::pair<std::string, PartnerState>> partners(snapshot.partners.begin(),
                                                             snapshot.partners.end());
  std::erase_if(partners, [&](const auto& each) {
    return each.first == snapshot.party && each.second.problems == 0;
  });
  std::ranges::stable_sort(partners, std::greater(), [](const auto& each) {
    return std::pair(each.second.problems, each.second.waiting_in + each.second.waiting_out);
  });
  std::vector<Cells> first;
  std::vector<Cells> rest;
  for (const auto& [address, state] : partners) {
    Cells words;
    if (state.suspended) words.emplace_back("suspended");
    for (std::size_t kind = 0; kind < state.by_kind.size(); ++kind) {
      if (state.by_kind.at(kind) != 0)
        words.push_back(fmt::format("<span class=rejected>{} {}</span>", state.by_kind.at(kind),
                                    Problem::kind_names.at(kind)));
    }
    (first.size() < most_shown ? first : rest)
        .push_back({link_to(snapshot, address),
                    words.empty() ? "<span class=delivered>well</span>"
                                  : fmt::format("{}", fmt::join(words, ", ")),
                    blank_if_none(state.waiting_in + state.waiting_out),
                    blank_if_none(static_cast<std::uint64_t>(state.awaited)),
                    blank_if_none(state.messages[Vitals::sent]),
                    blank_if_none(state.messages[Vitals::delivered]),
                    address == Snapshot::strangers ? "" : certified_until(state)});
  }
  const Cells headings{"Partner", "State",     "Files waiting",  "Receipts awaited",
                       "Sent",    "Delivered", "Certified until"};
  std::string html = fmt::format("<h2>Partners: {}</h2>\n",
                                 partners.size() - snapshot.partners.count(Snapshot::strangers)) +
                     table(headings, first);
  if (!rest.empty())
    html += fmt::format("<details><summary>The other {}</summary>{}</details>\n", rest.size(),
                        table(headings, rest));
  return html;
}

}  // namespace

std::string status_page(const Snapshot& snapshot) {
  const std::string title = escaped(snapshot.focus ? snapshot.party + ": partner " + *snapshot.focus
                                                   : snapshot.party + ": ediseal gateway");
  std::string html = fmt::format(
      "<!doctype html><html lang=en><meta charset=utf-8><meta name=viewport "
      "content=\"width=device-width\">"
      "<meta http-equiv=refresh content=30><title>{0}</title><style>{1}</style>\n"
      "<h1>{0}</h1><p class=dim>{4}As of {2}. Times are in UTC, and messages are counted since "
      "this node started, at {3}.</p>\n",
      title, page_style, format_time(snapshot.now), format_time(snapshot.vitals.started),
      snapshot.focus ? "<a href=\".\">All partners</a>. " : "");
  html += banner(snapshot) + tiles(snapshot);
  if (!snapshot.focus && snapshot.status) html += partner_section(snapshot);
  html += problem_sections(snapshot);
  return html + (snapshot.focus ? "" : traffic_chart(snapshot)) + "</html>\n";
}

}  // namespace ediseal

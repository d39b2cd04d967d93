#include <fmt/format.h>
#include <algorithm>

#include "ediseal/engine/gateway/pages.h"

namespace ediseal {
namespace {

constexpr std::string_view page_style = R"(
:root { color-scheme: light dark; --line: #8884; --dim: #777; --good: #1a7f4b; --bad: #c8372d; --out: #3b74c4 }
body { font: 15px/1.45 system-ui, sans-serif; max-width: 64rem; margin: 1.5rem auto; padding: 0 1rem }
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
th, td { text-align: left; padding: .25rem .8rem .25rem 0; border-bottom: 1px solid var(--line); overflow-wrap: anywhere }
th { font-weight: normal }
svg { width: 100% }
svg text { fill: var(--dim); font-size: 13px }
svg line { stroke: var(--line) }
.sent { fill: var(--out); color: var(--out) }
.delivered { fill: var(--good); color: var(--good) }
.rejected { fill: var(--bad); color: var(--bad) }
)";

constexpr std::array charted{Vitals::sent, Vitals::delivered, Vitals::rejected};

std::string escaped(std::string_view text) {
  std::string out;
  for (const char c : text)
    out += std::string_view("&<>\"'").find(c) != std::string_view::npos
               ? fmt::format("&#{};", int{c})
               : std::string(1, c);
  return out;
}

std::string state_banner(const Snapshot& snapshot) {
  if (snapshot.vitals.troubles.empty())
    return "<div class=state><p><b>Running.</b> Nothing waits for the token or the "
           "store.</p></div>\n";
  std::string html = "<div class=\"state bad\"><p><b>Work is waiting.</b></p>";
  for (const auto& [part, trouble] : snapshot.vitals.troubles)
    html += fmt::format("<p>{}: {}</p>", escaped(part), escaped(trouble));
  return html + "</div>\n";
}

std::string tiles(const Snapshot& snapshot) {
  std::string html = "<div class=tiles>";
  const auto tile = [&](const std::string& label, const auto& value, bool bad) {
    html += fmt::format("<div class=\"tile{}\"><span>{}</span><b>{}</b></div>", bad ? " bad" : "",
                        escaped(label), value);
  };
  const bool away = snapshot.vitals.troubles.contains("token");
  tile("Token " + snapshot.token, away ? "away" : "ready", away);
  tile("Incoming backlog", snapshot.backlog_in, false);
  tile("Outgoing backlog", snapshot.backlog_out, false);
  if (const auto& status = snapshot.status) {
    tile("Receipts awaited", status->unacknowledged.count, false);
    tile("Held for AUTACK", status->held.count - status->held_for_a_person, false);
    tile("Held for a person", status->held_for_a_person, status->held_for_a_person != 0);
    tile("Sequence gaps", status->missing.size(), !status->missing.empty());
  }
  return html + "</div>\n";
}

std::string chart(const Snapshot& snapshot) {
  constexpr int left = 60;
  constexpr int base = 160;
  constexpr int step = 15;
  constexpr double height = 150;
  std::uint64_t top = 10;
  for (const auto& [minute, counts] : snapshot.vitals.by_minute) {
    while (top < counts[Vitals::sent] + counts[Vitals::delivered] + counts[Vitals::rejected])
      top = std::to_string(top).front() == '2' ? top / 2 * 5 : top * 2;
  }
  std::string html = "<h2>Messages a minute, on this node</h2><p>";
  for (const Vitals::Outcome outcome : charted)
    html += fmt::format("<span class={0}>&#9632;</span> {0} ({1} since the start) &nbsp; ",
                        Vitals::outcome_names.at(outcome), snapshot.vitals.messages.at(outcome));
  html +=
      R"(</p><svg viewBox="0 0 970 185" role="img" aria-label="Messages in each minute of the last hour">)";
  for (const std::uint64_t mark : {std::uint64_t{0}, top / 2, top}) {
    html += fmt::format(
        R"(<line x1="{0}" x2="965" y1="{1}" y2="{1}"/><text x="{2}" y="{1}" dy="4" text-anchor="end">{3}</text>)",
        left, base - height * static_cast<double>(mark) / static_cast<double>(top), left - 8, mark);
  }
  const Time first =
      std::chrono::floor<std::chrono::minutes>(snapshot.now) - std::chrono::minutes(59);
  for (int index = 0; index < 60; ++index) {
    const Time minute = first + std::chrono::minutes(index);
    const std::string clock = format_time(minute).substr(11, 5);
    const int x = left + index * step;
    if (clock.ends_with('0'))
      html += fmt::format(R"(<text x="{}" y="180" text-anchor="middle">{}</text>)",
                          std::min(x + step / 2, 950), clock);
    const auto counts = snapshot.vitals.by_minute.find(minute);
    if (counts == snapshot.vitals.by_minute.end()) continue;
    double y = base;
    for (const Vitals::Outcome outcome : charted) {
      const double bar =
          height * static_cast<double>(counts->second.at(outcome)) / static_cast<double>(top);
      html += fmt::format(
          R"(<rect class="{0}" x="{1}" y="{2:.1f}" width="12" height="{3:.1f}"><title>{4}: {5} {0}</title></rect>)",
          Vitals::outcome_names.at(outcome), x, y -= bar, bar, clock, counts->second.at(outcome));
    }
  }
  return html + "</svg>\n";
}

using Cells = std::vector<std::string>;

std::string section(const std::string& title, std::int64_t count, const Cells& headings,
                    const std::vector<Cells>& rows) {
  std::string html =
      fmt::format("<h2>{}: {}</h2>\n", title, count == 0 ? "none" : std::to_string(count));
  if (rows.empty()) return html;
  const auto add_row = [&](const char* tag, const Cells& cells) {
    constexpr std::size_t longest = 120;
    html += "<tr>";
    for (const std::string& cell : cells)
      html += fmt::format("<{0}>{1}</{0}>", tag, escaped(cell.substr(0, longest)));
    html += "</tr>\n";
  };
  html += "<table>";
  add_row("th", headings);
  for (const Cells& row : rows) add_row("td", row);
  return html + "</table>" +
         (count > std::ssize(rows) ? "<p class=dim><code>ediseal status</code> lists more.</p>"
                                   : "");
}

/// Renders journal entries. A rejection's reason can quote message content, so only the meaning of
/// its code is shown.
std::string entry_section(const std::string& title, const Listing& listing, bool with_code) {
  Cells headings{"Time", "Partner", "Interchange", "Reference", "Journal entry"};
  if (with_code) headings.emplace_back("Why");
  std::vector<Cells> rows;
  for (const Entry& entry : listing.entries) {
    rows.push_back({format_time(entry.time), entry.partner, entry.interchange, entry.reference,
                    std::to_string(entry.id)});
    if (with_code)
      rows.back().push_back(
          entry.type == "(file)" && entry.partner.empty()
              ? "a whole file was set aside"
              : fmt::format("{}: {}", static_cast<int>(entry.code), meaning(entry.code)));
  }
  return section(title, listing.count, headings, rows);
}

std::string certificate_section(const Status& status) {
  std::vector<Cells> rows;
  for (const std::string& party : status.lapsed) rows.push_back({party, "none is valid", ""});
  for (const CertificatePtr& each : status.expiring)
    rows.push_back(
        {each->facts().owner.describe(), each->reference(), format_time(each->facts().valid_to)});
  return section("Certificates that end within 21 days", std::ssize(rows),
                 {"Owner", "Certificate", "Valid to"}, rows);
}

}  // namespace

std::string status_page(const Snapshot& snapshot) {
  std::string html = fmt::format(
      "<!doctype html><html lang=en><meta charset=utf-8><meta name=viewport "
      "content=\"width=device-width\">"
      "<meta http-equiv=refresh content=15><title>{0}: ediseal gateway</title><style>{1}</style>\n"
      "<h1>{0}: ediseal gateway</h1><p class=dim>As of {2}; running since {3}. Times are in "
      "UTC.</p>\n",
      escaped(snapshot.party), page_style, format_time(snapshot.now),
      format_time(snapshot.vitals.started));
  html += state_banner(snapshot) + tiles(snapshot) + chart(snapshot);
  if (const auto& status = snapshot.status) {
    html += entry_section("Overdue receipts", status->overdue, false) +
            entry_section("Rejected by us in the last 7 days", status->rejected, true) +
            entry_section("Rejected by partners in the last 7 days", status->refused, true) +
            certificate_section(*status);
  }
  return html + "</html>\n";
}

}  // namespace ediseal

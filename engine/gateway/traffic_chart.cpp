#include <fmt/format.h>

#include "ediseal/engine/gateway/pages.h"

namespace ediseal {

std::string traffic_chart(const Snapshot& snapshot) {
  constexpr std::array charted{Vitals::sent, Vitals::delivered, Vitals::rejected};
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

}  // namespace ediseal

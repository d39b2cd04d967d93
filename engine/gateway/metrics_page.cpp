#include <fmt/format.h>

#include "ediseal/engine/gateway/pages.h"

namespace ediseal {

namespace {

std::string label(const char* name, std::string_view value) {
  std::string text = name + std::string("=\"");
  for (const char c : value)
    text += c == '"' || c == '\\' ? std::string{'\\', c} : std::string(1, c);
  return text + '"';
}

}  // namespace

std::string metrics_page(const Snapshot& snapshot) {
  std::string text;
  std::string metric;
  const auto begin = [&](const char* name, const char* help, const char* type = "gauge") {
    metric = std::string("ediseal_") + name;
    text += fmt::format("# HELP {0} {1}\n# TYPE {0} {2}\n", metric, help,
                        metric.ends_with("_total") ? "counter" : type);
  };
  const auto series = [&](const std::string& labels, auto value) {
    text += fmt::format("{}{{{}}} {}\n", metric, labels, value);
  };
  const auto labelled = [&](const char* name, std::string_view kind, auto value) {
    series(label(name, kind), value);
  };
  const auto single = [&](const char* name, const char* help, auto value) {
    begin(name, help);
    text += fmt::format("{} {}\n", metric, value);
  };

  const Vitals& vitals = snapshot.vitals;
  begin("messages_total", "Messages that this node has handled.");
  for (std::size_t outcome = 0; outcome < vitals.messages.size(); ++outcome)
    labelled("outcome", Vitals::outcome_names.at(outcome), vitals.messages.at(outcome));
  begin("files_total", "Files that this node has handled.");
  labelled("outcome", "done", vitals.files);
  labelled("outcome", "set_aside", vitals.files_set_aside);
  begin("backlog_files", "Files that wait in the spool.");
  labelled("direction", "incoming", snapshot.backlog_in);
  labelled("direction", "outgoing", snapshot.backlog_out);
  single("token_up", "Whether the token answers.", vitals.troubles.contains("token") ? 0 : 1);
  single("store_up", "Whether the store answers.", vitals.troubles.contains("store") ? 0 : 1);
  single("troubles", "Parts and queues that wait for something.", vitals.troubles.size());
  single("start_time_seconds", "When this node started.",
         vitals.started.time_since_epoch().count());
  begin("oldest_waiting_file_seconds", "The age of the oldest file that waits in the spool.");
  labelled("direction", "incoming", snapshot.oldest_in.count());
  labelled("direction", "outgoing", snapshot.oldest_out.count());
  begin("file_latency_seconds", "The time from a file's queue to its results.", "histogram");
  for (std::size_t at = 0; at < vitals.latencies.size(); ++at)
    text += fmt::format("{}_bucket{{le=\"{}\"}} {}\n", metric, Vitals::latency_bounds.at(at),
                        vitals.latencies.at(at));
  text += fmt::format("{0}_bucket{{le=\"+Inf\"}} {1}\n{0}_sum {2}\n{0}_count {1}\n", metric,
                      vitals.files, vitals.latency_sum);

  begin("partner_traffic_total", "Messages that this node has handled, by partner.");
  for (const auto& [partner, state] : snapshot.partners) {
    for (std::size_t outcome = 0; outcome < state.messages.size(); ++outcome) {
      if (state.messages.at(outcome) != 0)
        series(
            label("partner", partner) + "," + label("outcome", Vitals::outcome_names.at(outcome)),
            state.messages.at(outcome));
    }
  }
  begin("partner_oldest_waiting_file_seconds", "The age of the oldest file in a partner's queues.");
  for (const auto& [partner, state] : snapshot.partners) {
    if (state.waiting_in + state.waiting_out != 0)
      labelled("partner", partner, state.oldest.count());
  }
  if (!snapshot.status) return text;

  single("open_problems", "Problems that need a person.", snapshot.problems.total());
  begin("problems", "Those, by their kind and partner.");
  std::map<std::pair<std::string, std::string>, std::int64_t> problems;
  for (const ProblemCount& each : snapshot.problems.counts)
    problems[{Problem{each.kind}.kind_name(),
              each.kind == Problem::Kind::list ? "" : snapshot.partner_key(each.partner)}] +=
        each.count;
  for (const auto& [key, count] : problems)
    series(label("kind", key.first) + "," + label("partner", key.second), count);
  single("receipts_awaited", "Our messages that wait for a receipt.",
         snapshot.status->unacknowledged.count);
  single("receipts_overdue", "Those whose receipt is overdue.", snapshot.status->overdue.count);
  single("held_structures", "Structures that wait for their AUTACK.",
         snapshot.status->held.count - snapshot.status->held_for_a_person);
  single("held_for_a_person", "Messages that a person must release or refuse.",
         snapshot.status->held_for_a_person);
  single("sequence_gaps", "Gaps in the partners' sequence numbers.",
         snapshot.status->missing.size());
  single("certificates_expiring", "Certificates that end within 21 days, without a successor.",
         snapshot.status->expiring.size());
  return text;
}

}  // namespace ediseal

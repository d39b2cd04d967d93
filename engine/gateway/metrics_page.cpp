#include <fmt/format.h>

#include "ediseal/engine/gateway/pages.h"

namespace ediseal {

std::string metrics_page(const Snapshot& snapshot) {
  std::string text;
  std::string metric;
  const auto begin = [&](const char* name, const char* help) {
    metric = std::string("ediseal_") + name;
    text += fmt::format("# HELP {0} {1}\n# TYPE {0} {2}\n", metric, help,
                        metric.ends_with("_total") ? "counter" : "gauge");
  };
  const auto labelled = [&](const char* label, std::string_view kind, auto value) {
    text += fmt::format("{}{{{}=\"{}\"}} {}\n", metric, label, kind, value);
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
  if (!snapshot.status) return text;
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

#include "ediseal/engine/gateway/tally.h"

#include "ediseal/edifact/charset.h"

namespace ediseal {

void Tally::message(const MessageReport& report) {
  ++counts_.at(outcome_of(report));
  partner_ = file_.direction == Direction::out ? report.recipient : report.sender;
  if (report.for_a_person) ++warnings_;
}

Vitals::Outcome Tally::outcome_of(const MessageReport& report) const {
  if (report.held) return Vitals::held;
  if (report.rejection) return Vitals::rejected;
  if (report.duplicate) return Vitals::duplicates;
  if (file_.direction == Direction::out) return Vitals::sent;
  return report.delivered ? Vitals::delivered : Vitals::receipts;
}

void Tally::tell(Monitor& monitor, bool ok) const {
  monitor.count_file(counts_, false);
  Monitor::Fields fields{{"file", edifact::display(file_.name.string())}, {"partner", partner_}};
  for (std::size_t outcome = 0; outcome < counts_.size(); ++outcome) {
    if (counts_.at(outcome) != 0)
      fields.emplace_back(Vitals::outcome_names.at(outcome), counts_.at(outcome));
  }
  if (warnings_ != 0) fields.emplace_back("warnings", warnings_);
  monitor.log(ok && warnings_ == 0 ? "info" : "warning",
              file_.direction == Direction::out ? "secured" : "received", fields);
}

}  // namespace ediseal

#include "ediseal/engine/gateway/tally.h"

#include <algorithm>

#include "ediseal/edifact/charset.h"

namespace ediseal {
namespace {

/// One file draws at most so many lines for its problems, and as many for its warnings.
constexpr std::size_t most_lines = 10;

}  // namespace

Tally::Tally(const QueuedFile& file)
    : direction_(file.direction), name_(edifact::display(file.name.string())) {}

void Tally::message(const MessageReport& report) {
  ++counts_.at(outcome_of(report));
  partner_ = direction_ == Direction::out ? report.recipient : report.sender;
  partner_is_shown_ =
      !report.rejection && (direction_ == Direction::out || report.apart != "unsigned");
  note_problems(report);
}

void Tally::structure(const MessageReport& report) {
  if (report.entry != 0) note_problems(report);
}

void Tally::warning(const std::string& text) {
  if (++warning_count_ <= most_lines) warnings_.push_back(without_quotations(text));
}

Vitals::Outcome Tally::outcome_of(const MessageReport& report) const {
  if (report.held) return Vitals::held;
  if (report.rejection)
    return report.rejection->code == SecurityError::second_receipt ? Vitals::duplicates
                                                                   : Vitals::rejected;
  if (report.duplicate) return Vitals::duplicates;
  if (direction_ == Direction::out) return Vitals::sent;
  return report.delivered ? Vitals::delivered : Vitals::receipts;
}

void Tally::note_problems(const MessageReport& report) {
  const std::string& partner = direction_ == Direction::out ? report.recipient : report.sender;
  const auto problem = [&](Problem::Kind kind, std::int64_t entry, const auto& subject,
                           const Rejection& cause) {
    note({kind,
          entry,
          {},
          partner,
          name_,
          subject.interchange,
          subject.reference,
          cause.code,
          cause.reason});
  };
  for (const ReceiptReport& receipt : report.receipts) {
    if (!receipt.rejection && receipt.answer != SecurityError::none)
      problem(Problem::Kind::refused, receipt.entry, receipt,
              {receipt.answer, std::string(meaning(receipt.answer))});
  }
  if (!report.rejection || report.rejection->code == SecurityError::second_receipt ||
      (report.held && !report.for_a_person))
    return;
  const Problem::Kind failed =
      direction_ == Direction::out ? Problem::Kind::unsent : Problem::Kind::rejected;
  problem(report.held ? Problem::Kind::held : failed, report.entry, report, *report.rejection);
}

void Tally::note(Problem problem) {
  const auto alike = std::ranges::find_if(problems_, [&](const Problem& other) {
    return other.kind == problem.kind && other.code == problem.code &&
           other.interchange == problem.interchange;
  });
  if (alike != problems_.end()) {
    ++alike->alike;
  } else if (problems_.size() < most_lines) {
    problems_.push_back(std::move(problem));
  }
}

void Tally::tell(Monitor& monitor, std::chrono::duration<double> latency) const {
  monitor.count_file(partner_is_shown_ ? partner_ : "", counts_, latency);
  const Monitor::Fields subject{{"file", name_}, {"partner", partner_}};
  Monitor::Fields fields = subject;
  for (std::size_t outcome = 0; outcome < counts_.size(); ++outcome) {
    if (counts_.at(outcome) != 0)
      fields.emplace_back(Vitals::outcome_names.at(outcome), counts_.at(outcome));
  }
  if (warning_count_ != 0) fields.emplace_back("warnings", warning_count_);
  monitor.log(problems_.empty() && warning_count_ == 0 ? "info" : "warning",
              direction_ == Direction::out ? "secured" : "received", fields);
  for (const Problem& problem : problems_) monitor.log(problem);
  for (const std::string& text : warnings_) {
    fields = subject;
    fields.emplace_back("reason", text);
    monitor.log("warning", "warning", fields);
  }
}

}  // namespace ediseal

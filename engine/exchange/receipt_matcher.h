#pragma once

#include <map>
#include <tuple>

#include "ediseal/engine/exchange/acknowledge.h"
#include "ediseal/engine/exchange/job_ledger.h"
#include "ediseal/engine/exchange/namesakes.h"
#include "ediseal/engine/exchange/stored_message.h"
#include "ediseal/engine/store/journal.h"

namespace ediseal {

/// Matches the references of a verified AUTACK with the messages that we sent, and closes them.
class ReceiptMatcher {
 public:
  /// `receipt` is the AUTACK's own journal entry.
  ReceiptMatcher(JobLedger& ledger, const Structure& message, const Autack& autack, Entry receipt)
      : stored_(ledger.database()),
        ledger_(ledger),
        message_(message),
        autack_(autack),
        receipt_(std::move(receipt)) {}

  [[nodiscard]] ReceiptReport match(const AutackReference& reference);

 private:
  [[nodiscard]] Namesakes& namesakes_of(const ReceiptReport& report, edifact::Level level);
  [[nodiscard]] std::optional<Rejection> fault_in(const Namesakes::Sent& sent,
                                                  const Answer& answer) const;

  StoredMessages stored_;
  JobLedger& ledger_;
  const Structure& message_;
  const Autack& autack_;
  Entry receipt_;
  /// What earlier references have loaded, by the interchange, the reference and the level.
  std::map<std::tuple<std::string, std::string, edifact::Level>, Namesakes> known_;
  std::size_t footprint_ = 0;
};

}  // namespace ediseal

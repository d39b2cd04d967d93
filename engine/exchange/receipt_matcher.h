#pragma once

#include <vector>

#include "ediseal/engine/exchange/acknowledge.h"
#include "ediseal/engine/exchange/ledger.h"
#include "ediseal/engine/exchange/stored_message.h"
#include "ediseal/engine/store/journal.h"

namespace ediseal {

/// Matches the references of a verified AUTACK with the messages that we sent, and closes them.
class ReceiptMatcher {
 public:
  /// `receipt` is the AUTACK's own journal entry.
  ReceiptMatcher(Ledger& ledger, const Structure& message, const Autack& autack, Entry receipt)
      : stored_(ledger.database()),
        journal_(ledger.database()),
        ledger_(ledger),
        message_(message),
        autack_(autack),
        receipt_(std::move(receipt)) {}

  [[nodiscard]] ReceiptReport match(const AutackReference& reference);

 private:
  struct Candidate {
    Entry sent;
    Answer answer;
    bool acknowledged = false;
    bool refused = false;
    bool resent = false;
  };

  [[nodiscard]] Candidate candidate_for(const Entry& sent, const AutackReference& reference);
  [[nodiscard]] std::optional<Rejection> fault_in(const Candidate& candidate) const;

  StoredMessages stored_;
  Journal journal_;
  Ledger& ledger_;
  const Structure& message_;
  const Autack& autack_;
  Entry receipt_;
};

}  // namespace ediseal

#pragma once

#include <string>
#include <vector>

#include "ediseal/engine/exchange/gap.h"
#include "ediseal/engine/party/home.h"
#include "ediseal/engine/released_ledger.h"
#include "ediseal/engine/store/journal.h"

namespace ediseal {

/// The first entries of a list that may be long.
struct Listing {
  std::int64_t count = 0;
  std::vector<Entry> entries;
};

/// What needs attention.
struct Status {
  Listing unacknowledged;  ///< Our messages that wait for a receipt, the overdue ones too.
  Listing overdue;
  Listing refused;   ///< By the partner, and not accepted since.
  Listing rejected;  ///< By us: messages, and receipts that did not fit.
  Listing held;      ///< Partners' structures that wait for their AUTACK, or for a person.
  std::vector<Gap> missing;
  std::vector<CertificatePtr> expiring;  ///< Within 21 days, and without a successor.
  std::vector<std::string> lapsed;  ///< We, or partners, with certificates of which none is valid.
  std::vector<StaleList> stale_lists;
  std::vector<std::string> unfinished;  ///< Files that an interrupted run has yet to hand over.
  std::int64_t held_for_a_person = 0;   ///< How many of `held` wait for a person.
};

struct StatusOptions {
  Time since;  ///< Of refusals and rejections, only those from then on.
  std::int64_t most = 100;
};

[[nodiscard]] Status read_status(Home& home, const StatusOptions& options);

}  // namespace ediseal

#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "ediseal/engine/base/time.h"
#include "ediseal/engine/exchange/gap.h"
#include "ediseal/engine/message/report.h"
#include "ediseal/engine/store/database.h"

namespace ediseal {

class Batch;
class Draft;
class Structure;

/// The journal entries of the AUTACKs, ours or a partner's, that name a structure by this
/// subject_key(): up to `most` that follow the entry `near`, and as many that come before it.
[[nodiscard]] std::vector<std::int64_t> autacks_near(Database& database, const std::string& subject,
                                                     std::int64_t near, std::int64_t most);

/// What is irregular about a sequence number, if anything.
struct Irregularity {
  std::string text;
  bool is_disorder = false;  ///< It is no more than a gap, or a number that fills one.

  void tell(Observer& observer, const std::string& title) const {
    if (!text.empty())
      is_disorder ? observer.disorder(title + ": " + text) : observer.warning(title + ": " + text);
  }
};

/// The running state of the exchange, as one job sees it: what was seen, what is missing and what
/// is awaited. The journal is the evidence; this makes each question a single look-up. Changes go
/// into the job's draft, and the later jobs of its batch see them.
class JobLedger {
 public:
  JobLedger(Batch& batch, Draft& draft) : batch_(batch), draft_(draft) {}

  [[nodiscard]] Batch& batch() { return batch_; }
  [[nodiscard]] Draft& draft() { return draft_; }
  /// For reading what has been committed.
  [[nodiscard]] Database& database() const;

  /// Must come before all else that concerns this partner.
  void deal_with(const std::string& party);
  /// Keeps the batch's later jobs from this partner, since they would not see a change.
  void close_for_others(const std::string& party);

  /// The next sequence number for a message to this party.
  [[nodiscard]] std::int64_t next_sequence(const std::string& party);

  /// The journal entry under which one of these keys was last noted.
  [[nodiscard]] std::optional<std::int64_t> seen(const std::vector<std::string>& keys) const;
  /// Notes keys that were not seen. If another run notes one first, this batch does not commit.
  void note_new(const std::vector<std::string>& keys, std::int64_t entry);
  void note_seen(const std::vector<std::string>& keys, std::int64_t entry);

  /// Notes an authentic message's number, and says what is irregular about it, if anything.
  /// Numbers below `first_expected` are not followed.
  [[nodiscard]] Irregularity track(const std::string& party, std::int64_t number,
                                   std::int64_t first_expected, bool first_is_agreed = true);

  void await_receipt(std::int64_t entry, Time due);
  void stop_awaiting(std::int64_t entry);

  /// Notes which structures an AUTACK, ours or a partner's, names.
  void note_autack(const Structure& autack, std::int64_t entry);

 private:
  /// Takes `number` out of the gap that it lies in; false if it lies in none.
  bool fill_gap(const std::string& party, std::int64_t number);
  void add_gap(const Gap& gap);

  Batch& batch_;
  Draft& draft_;
};

}  // namespace ediseal

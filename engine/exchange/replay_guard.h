#pragma once

#include "ediseal/engine/exchange/job_ledger.h"
#include "ediseal/engine/exchange/stored_message.h"
#include "ediseal/engine/released_ledger.h"
#include "ediseal/engine/signature/verifier.h"

namespace ediseal {

/// Journals the structures that are accepted from a partner, and tells those that are new from
/// those that have come before. It knows them by their replay keys, which are made of signed bytes
/// alone, so that no new envelope, layout or cipher changes them.
class ReplayGuard {
 public:
  struct Recorded {
    Entry entry;  ///< For a repeat, its `id` is that of the first coming.
    bool duplicate = false;
    Irregularity irregularity;  ///< What is wrong with its sequence number, if anything.
  };

  explicit ReplayGuard(JobLedger& ledger) : ledger_(ledger) {}

  /// `entry` describes the structure as a new one. It is a repeat if one of `keys` was seen before.
  /// `stored` is what the journal keeps with a new entry, and may be null.
  Recorded record(const Entry& entry, const std::vector<std::string>& keys, const Structure* stored,
                  const Agreement& agreement);

  /// Journals that the structure of entry `first` has come again, under these keys.
  Entry record_repeat(Entry entry, std::int64_t first, const std::vector<std::string>& keys);
  /// Follows the partner's sequence numbers, and journals what is irregular about this entry's.
  Irregularity follow_sequence(Entry entry, const Agreement& agreement);

 private:
  JobLedger& ledger_;
};

[[nodiscard]] std::string replay_key(const Finding& finding);
/// One replay key for each protection that shows the sender.
[[nodiscard]] std::vector<std::string> replay_keys(const Verdict& verdict);
/// The keys of a message that only its envelope secures: those of the envelope, and its place
/// there.
[[nodiscard]] std::vector<std::string> member_keys(const Verdict& envelope, std::uint64_t place);
/// One key for all of an envelope's signatures, since with one more it is other evidence.
[[nodiscard]] std::string envelope_key(const Verdict& verdict);
/// For one of an envelope's several signatures, by its replay key.
[[nodiscard]] std::string cosignature_key(const std::string& key);
/// An AUTACK that secures others is known by all its bytes.
[[nodiscard]] std::string autack_key(const Structure& autack);
[[nodiscard]] std::string replay_key_from(const std::string& text);

/// The sequence number in the signature that was added last. Tellers sign first and the sending
/// office last, and only the office numbers its messages.
[[nodiscard]] std::string sender_sequence_number(const Verdict& verdict);

}  // namespace ediseal

#pragma once

#include "ediseal/engine/exchange/ledger.h"
#include "ediseal/engine/exchange/stored_message.h"
#include "ediseal/engine/signature/verifier.h"

namespace ediseal {

/// Journals what a partner has sent and is accepted, and tells what is new from what has come
/// before.
class ReplayGuard {
 public:
  struct Taken {
    Entry entry;  ///< Of its first coming.
    bool duplicate = false;
    std::string irregularity;  ///< In the sequence numbers.
  };

  explicit ReplayGuard(Database& database) : journal_(database), ledger_(database) {}

  /// `entry` has the kind for something new. One of `keys` that was seen makes it a repeat.
  /// `evidence` may be null.
  Taken take(Entry entry, const std::vector<std::string>& keys, const Structure* evidence,
             const Agreement& agreement);

 private:
  Journal journal_;
  Ledger ledger_;
};

/// One for each protection that shows the sender, from what it covers: no new envelope, layout or
/// cipher changes them.
[[nodiscard]] std::vector<std::string> replay_keys(const Verdict& verdict);
/// The number that the last of those gave, who is the one that sent it.
[[nodiscard]] std::string sender_sequence_number(const Verdict& verdict);
[[nodiscard]] std::string replay_key_from(const std::string& text);

}  // namespace ediseal

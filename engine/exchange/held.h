#pragma once

#include "ediseal/engine/exchange/operations.h"
#include "ediseal/engine/store/journal.h"

/// What can be neither delivered nor refused with certainty is held, until a person decides.
namespace ediseal {

struct HeldMessage {
  Entry entry;                ///< Its `detail` says why a person must decide.
  bool for_a_person = false;  ///< Otherwise it waits for its AUTACK, and can only be refused.
};

/// The messages that are held, oldest first.
[[nodiscard]] std::vector<HeldMessage> list_held(Home& home, std::int64_t most);

struct HeldOptions {
  /// For a message that a gateway has received, these default to its folders.
  std::filesystem::path output;
  std::filesystem::path receipts;
  Replace replace = Replace::no;
  bool again = false;  ///< Release it even though its order has been delivered since it was held.
  std::string user;    ///< Who decides, and why, for the journal.
  std::string reason;
  /// Is called only if a receipt is to be signed.
  std::function<Keyring&()> keyring;
};

struct HeldOutcome {
  std::filesystem::path output;    ///< Empty for a refusal.
  std::filesystem::path receipts;  ///< Empty if no receipt was written.
  bool receipt_is_due = false;     ///< It has none yet, and gets it when it is sent again.
  bool already_done = false;
};

/// Delivers a message that is held for a person. Throws Fault if it is not, or if a certificate
/// behind it has been revoked since.
HeldOutcome release_held(Home& home, std::int64_t entry, const HeldOptions& options,
                         Observer& observer);

/// Rejects a held message for good: when it comes again, it is rejected again.
HeldOutcome refuse_held(Home& home, std::int64_t entry, const HeldOptions& options,
                        Observer& observer);

}  // namespace ediseal

#pragma once

#include "ediseal/engine/exchange/operations.h"
#include "ediseal/engine/store/journal.h"

namespace ediseal {

/// Closes problems that were settled outside ediseal: an overdue or refused message, a gap, a
/// rejection, or something that was not sent. Each gets a journal entry with the user and the
/// reason. Throws Fault, and closes none, if one of the entries is no open problem.
void resolve_problems(Home& home, const std::vector<std::int64_t>& entries, const std::string& user,
                      const std::string& reason, Observer& observer);

/// The entry of our message that `entry` is, or is about. Throws Fault if there is none.
[[nodiscard]] Entry sent_entry(Home& home, std::int64_t entry);
/// Our messages whose receipts are overdue, oldest first.
[[nodiscard]] std::vector<std::int64_t> overdue_entries(Home& home);

/// Writes our messages once more from the journal, with their first signatures, so that the partner
/// delivers each at most once. They are enciphered as is now agreed.
ExchangeResult resend(Home& home, Keyring& keyring, const std::vector<std::int64_t>& entries,
                      SendOptions options, Observer& observer);

}  // namespace ediseal

#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "ediseal/engine/base/time.h"
#include "ediseal/engine/exchange/gap.h"
#include "ediseal/engine/store/database.h"

namespace ediseal {

/// Compatibility: the released access to the exchange's tables, which the headers that declared it
/// still include. It writes at once, so it must not be used beside a running send() or receive().
/// ediseal itself uses JobLedger.
class Ledger {
 public:
  explicit Ledger(Database& database) : database_(database) {}

  /// The next sequence number for a message to this party.
  [[nodiscard]] std::int64_t next_sequence(const std::string& party, std::int64_t step = 1);
  [[nodiscard]] std::int64_t last_sequence(const std::string& party) const;
  /// The next of AUTACK0001 and on.
  [[nodiscard]] std::string next_autack_reference();

  /// The journal entry under which one of these identities was last noted.
  [[nodiscard]] std::optional<std::int64_t> seen(const std::vector<std::string>& identities) const;
  void note_seen(const std::vector<std::string>& identities, std::int64_t entry);

  /// Notes an authentic message's number, and says what is irregular about it, if anything.
  /// Numbers below `first_expected` are not followed.
  [[nodiscard]] std::string track(const std::string& party, std::int64_t number,
                                  std::int64_t first_expected);
  [[nodiscard]] std::vector<Gap> gaps() const;

  void await_receipt(std::int64_t entry, Time due);
  void stop_awaiting(std::int64_t entry);

  /// The journal entries of the AUTACKs, ours or a partner's, that name a structure by this
  /// voucher_key().
  void note_voucher(const std::string& subject, std::int64_t entry);
  [[nodiscard]] std::vector<std::int64_t> vouchers(const std::string& subject) const;

  /// The entry under which this very structure is held, if it is.
  [[nodiscard]] std::optional<std::int64_t> held(const std::string& subject,
                                                 const std::string& digest) const;
  void hold(const std::string& subject, const std::string& digest, std::int64_t entry);
  /// Returns the entries that were held.
  std::vector<std::int64_t> let_go(const std::string& subject);

 private:
  void add_gap(const Gap& gap);

  Database& database_;
};

}  // namespace ediseal

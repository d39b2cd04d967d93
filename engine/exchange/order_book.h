#pragma once

#include "ediseal/engine/exchange/job_ledger.h"
#include "ediseal/engine/exchange/order.h"
#include "ediseal/engine/message/autack.h"

namespace ediseal {

/// What is kept with a message that is held for a person, so that it can be delivered and answered
/// later without the file that it came in.
struct Doubt {
  std::int64_t entry = 0;
  std::string identity;
  std::string state;  ///< "open", "delivered" or "refused"

  bool test = false;
  std::string type;
  std::vector<std::string> keys;
  std::string signers;
  Layout layout = Layout::dropped;
  std::string group_header;
  std::vector<std::string> certificates;  ///< Those that it rests on, encoded.
  /// The fingerprints for its receipt. There are none if an envelope answers for it.
  std::vector<edifact::Usy> results;
  edifact::Stamp stamp;
  bool asks_for_receipt = false;
  /// Where the gateway would have put it and its receipt; empty if a command received it.
  std::string output;
  std::string receipts;
};

/// Nothing if the entry was never held for a person.
[[nodiscard]] std::optional<Doubt> find_doubt(Database& database, std::int64_t entry);

/// The store's note of the time until which deliveries may have been forgotten.
inline constexpr const char* lost_until_note = "lost until";

/// The orders that were delivered or sent, and the messages that are held for a person, as one job
/// sees and changes them.
class OrderBook {
 public:
  explicit OrderBook(JobLedger& ledger) : ledger_(ledger) {}

  [[nodiscard]] OrderHistory history_of(const IncomingOrder& order);
  /// The latest delivery or sending of an order.
  [[nodiscard]] std::optional<OrderRecord> latest(const std::string& identity, bool test);
  /// Whether a restore has lost the record of this order.
  [[nodiscard]] bool is_suspect(const std::string& identity);

  void note(const std::string& identity, const OrderRecord& record);
  /// Notes the signatures of a repeat that were not delivered themselves.
  void note_riders(const IncomingOrder& order, const OrderHistory& history);
  void open_doubt(Doubt doubt);
  void close_doubt(Doubt doubt, const char* state);
  /// The latest messages of this order that are or were held.
  [[nodiscard]] std::vector<Doubt> doubts_of(const std::string& identity);

 private:
  /// An older one that comes again is held under a new entry.
  static constexpr std::size_t most_doubts = 32;

  void remember_doubt(const Doubt& changed);
  [[nodiscard]] OrderRecord record_of(std::int64_t entry, const IncomingOrder& order);

  JobLedger& ledger_;
};

/// Whether a held message has one of the order's signatures, under the same type and test
/// indicator.
[[nodiscard]] bool is_doubt_about(const Doubt& doubt, const IncomingOrder& order);

}  // namespace ediseal

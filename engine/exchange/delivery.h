#pragma once

#include <set>

#include "ediseal/edifact/writer.h"
#include "ediseal/engine/exchange/checked_message.h"
#include "ediseal/engine/exchange/disposition.h"
#include "ediseal/engine/exchange/operations.h"
#include "ediseal/engine/exchange/order_book.h"
#include "ediseal/engine/exchange/replay_guard.h"

namespace ediseal {

/// Deals with the orders of one incoming file whose signatures are good: it asks judge_order()
/// about each, and delivers it, notes it as a repeat, or holds it for a person.
class Delivery {
 public:
  struct Outputs {
    edifact::Sink* live;   ///< Null if a delivery would reach no file.
    edifact::Sink* tests;  ///< Likewise, for tests that are delivered apart.
    /// Where a held message and its receipt are to go when a person releases it; may be empty.
    std::filesystem::path later_live;
    std::filesystem::path later_tests;
    std::filesystem::path later_receipts;
  };

  Delivery(Home& home, JobLedger& ledger, const Outputs& outputs, Observer& observer);

  /// Passes an envelope's header or trailer on to the outputs.
  void envelope(edifact::Role role, std::string_view text, const edifact::Interchange& interchange);

  /// `entry` describes the message as a delivery. `securing` is the envelope whose signature shows
  /// its sender, or null if its own does. The outcome is noted in `done`, and nothing is recorded
  /// if that then has a rejection and is not held.
  void take(Entry entry, const Structure& message, const CheckedMessage& checked,
            const Agreement& agreement, const OpenEnvelope* securing, MessageReport& done);

  /// Whether any order had not come before.
  [[nodiscard]] bool found_news() const { return found_news_; }

 private:
  [[nodiscard]] std::int64_t journal_new(const Entry& entry, const Structure& message,
                                         const OrderHistory& history, const Agreement& agreement);
  [[nodiscard]] Doubt doubt_for(const IncomingOrder& order, const Structure& message,
                                const Verdict& verdict, const Agreement& agreement,
                                bool apart) const;

  Home& home_;
  JobLedger& ledger_;
  OrderBook orders_;
  ReplayGuard guard_;
  Outputs outputs_;
  Observer& observer_;
  std::optional<edifact::Writer> live_;
  std::optional<edifact::Writer> tests_;
  std::string group_header_;
  std::string party_;              ///< Of the last order.
  std::set<std::string> sharing_;  ///< The parties with which it shares a signer.
  bool found_news_ = false;
};

/// Why a certificate behind this verdict no longer stands, if one does not.
[[nodiscard]] std::optional<Rejection> lapsed_in(const Verdict& verdict);

}  // namespace ediseal

#pragma once

#include "ediseal/engine/exchange/order_book.h"
#include "ediseal/engine/exchange/sent_order.h"
#include "ediseal/engine/signature/signing_plan.h"

namespace ediseal {

/// What is decided for an outgoing structure before the token works on it.
struct Outgoing {
  AgreementPtr agreement;
  SigningPlan plan;
  CertificatePtr recipient;  ///< Null if it travels in the clear.
  std::string identity;
  std::optional<Entry> resends;
  bool is_acknowledged = false;              ///< The entry that it resends is.
  std::shared_ptr<const Structure> earlier;  ///< What is resent, with its first signature.
  std::int64_t replaces = 0;  ///< The entry of the same order, if this one is signed anew.
};

/// Decides for each structure of one file, in the order of the input, whether it is signed or goes
/// out with its first signature, and under which number and keys.
class SendPlanner {
 public:
  struct Options {
    SendOptions::Repeat repeat = SendOptions::Repeat::by_output;
    std::string key_name;
    bool newlines = false;
    std::vector<std::int64_t> entries;  ///< As in SendOptions.
  };

  SendPlanner(Home& home, Keyring& keyring, JobLedger& ledger, Options options)
      : home_(home),
        keyring_(keyring),
        ledger_(ledger),
        orders_(ledger),
        options_(std::move(options)) {}

  /// `innermost` says that this is the level which carries the numbers and is the partner's order.
  [[nodiscard]] Outgoing plan(const Structure& structure, const AgreementPtr& agreement,
                              bool innermost);

 private:
  [[nodiscard]] Outgoing plan_from_journal(const Structure& structure,
                                           const AgreementPtr& agreement);
  void warn_of_addresses(const Structure& structure, Outgoing& outgoing);
  /// Under an AUTACK, only its bytes tell a live order from its test.
  void warn_of_twin(const Structure& structure, Outgoing& outgoing);
  [[nodiscard]] std::string identify(const Structure& structure, const Agreement& agreement);
  /// Fills in `resends` and `earlier` as if the structure were to be repeated.
  [[nodiscard]] SendingHistory history_of(const Structure& structure, Outgoing& outgoing);
  /// Where an envelope alone is signed, its messages are the orders, and may have gone in another.
  void look_at_members(const Structure& envelope, const Outgoing& outgoing,
                       SendingHistory& history);

  Home& home_;
  Keyring& keyring_;
  JobLedger& ledger_;
  OrderBook orders_;
  Options options_;
  std::string foreign_sender_;  ///< The last foreign sender that was warned of.
  std::string stranger_;        ///< The last unknown recipient that was warned of.
  std::shared_ptr<const edifact::Interchange> interchange_;
  std::int64_t interchanges_ = 0;
  std::size_t next_entry_ = 0;
};

}  // namespace ediseal

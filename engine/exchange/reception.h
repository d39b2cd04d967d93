#pragma once

#include "ediseal/engine/exchange/checked_message.h"
#include "ediseal/engine/exchange/delivery.h"
#include "ediseal/engine/exchange/disposition.h"
#include "ediseal/engine/exchange/operations.h"
#include "ediseal/engine/exchange/receipt_writer.h"
#include "ediseal/engine/exchange/replay_guard.h"
#include "ediseal/engine/exchange/unsigned_delivery.h"
#include "ediseal/engine/exchange/waiting_room.h"

namespace ediseal {

/// Carries out what has been decided about the structures of one incoming file: it journals them,
/// and writes the deliveries, the rejections and the receipts.
class Reception {
 public:
  struct Outputs {
    Delivery::Outputs delivery;
    edifact::Sink* receipts;  ///< Null if none are to be made.
    edifact::Sink& rejected;
    edifact::Sink& reasons;
    edifact::Sink* unverified = nullptr;  ///< Null if such messages would reach no file.
  };

  /// The receipts are signed on up to `threads` threads.
  Reception(Home& home, Keyring& keyring, JobLedger& ledger, WaitingRoom& waiting,
            const Outputs& outputs, std::size_t threads, Observer& observer);

  /// Passes an envelope's header or trailer on to each output that may need it.
  void envelope(edifact::Role role, std::string_view text, const edifact::Interchange& interchange);

  /// Journals a secured envelope as it is entered, or sets it aside. Returns its entry, or 0.
  std::int64_t open(const Structure& envelope, const Verdict& verdict, const Agreement& agreement);
  /// Answers an envelope, or has it wait, once all its messages have been dealt with.
  void close(const Structure& envelope, const OpenEnvelope& state, const AgreementPtr& agreement);

  /// Acts on the disposition of one message, and notes in `envelopes` what falls to them.
  [[nodiscard]] MessageReport act(const Disposition& disposition, const Structure& arrived,
                                  const CheckedMessage& checked, const AgreementPtr& agreement,
                                  EnvelopeStack& envelopes);
  /// Journals an AUTACK that secures other structures, or sets it aside.
  [[nodiscard]] MessageReport take_autack(const Structure& autack, const Verdict& verdict,
                                          const Agreement& agreement);

  [[nodiscard]] UnsignedDelivery& unverified() { return unverified_; }

  /// Signs and writes the receipts. It may run on any thread.
  void finish_receipts();

  [[nodiscard]] const ExchangeResult& result() const { return result_; }
  /// Whether anything in the file had not come before.
  [[nodiscard]] bool found_news() const {
    return found_news_ || delivery_.found_news() || unverified_.delivered() != 0;
  }
  [[nodiscard]] bool set_any_aside() const { return aside_.messages() != 0; }

 private:
  /// `securing` is the envelope that is the message's evidence; null if it is its own.
  void accept(const Structure& message, const CheckedMessage& checked, const Agreement& agreement,
              const OpenEnvelope* securing, MessageReport& done);
  void match_receipts(const Structure& message, const Autack& autack, const Entry& entry,
                      MessageReport& done);
  void answer(const Structure& structure, const Verdict& verdict, const AgreementPtr& agreement,
              std::int64_t repeats = 0);
  std::int64_t await_autack(const Structure& structure, const Agreement& agreement);
  /// `arrived` is what to store, or null if an envelope around it has been set aside.
  std::int64_t set_aside(const Structure& structure, const Structure* arrived,
                         const Verdict& verdict, const Agreement& agreement);
  [[nodiscard]] Entry entry_of(EntryKind kind, const Structure& structure, const Verdict& verdict,
                               const Agreement& agreement) const;
  /// Journals an accepted structure as new, or as a repeat. Its bytes are stored unless the entry's
  /// `source` names an envelope that holds them.
  ReplayGuard::Recorded record(const Entry& entry, const std::vector<std::string>& keys,
                               const Structure& structure, const Agreement& agreement);

  Home& home_;
  WaitingRoom& waiting_;
  Observer& observer_;
  JobLedger& ledger_;
  Delivery delivery_;
  UnsignedDelivery unverified_;
  edifact::Writer aside_;
  edifact::Sink& reasons_;
  std::optional<ReceiptWriter> receipts_;
  std::string group_header_;
  ExchangeResult result_;
  bool found_news_ = false;
};

}  // namespace ediseal

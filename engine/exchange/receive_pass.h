#pragma once

#include <set>

#include "ediseal/engine/exchange/checked_message.h"
#include "ediseal/engine/exchange/job.h"
#include "ediseal/engine/exchange/operations.h"
#include "ediseal/engine/exchange/receipt_writer.h"
#include "ediseal/engine/exchange/replay_guard.h"
#include "ediseal/engine/signature/verifying_pass.h"

namespace ediseal {

/// One reading of what has come, as the work of a job.
class ReceivePass final : public VerifyingPass {
 public:
  struct Outputs {
    edifact::Sink& clean;
    edifact::Sink* receipts;
    edifact::Sink& rejected;
    edifact::Sink& reasons;
  };

  ReceivePass(Home& home, Keyring& keyring, Job& job, const Outputs& outputs,
              ExchangeResult& result, Observer& observer);

  /// Reads the input, and then what was held for the AUTACKs in it.
  Summary receive(const TempBuffer& input);

  /// Whether anything in it had not come before.
  [[nodiscard]] bool found_news() const { return found_news_; }
  [[nodiscard]] bool set_any_aside() const { return aside_.messages() != 0; }

 private:
  using AgreementPtr = std::shared_ptr<const Agreement>;

  /// A group or an interchange that has been entered.
  struct Envelope {
    std::shared_ptr<const Verdict> verdict;
    std::int64_t entry = 0;
    std::vector<std::string> keys;
    std::uint64_t members = 0;  ///< So far.
    bool may_wait = false;      ///< It is what an AUTACK is agreed to secure.
    bool waits = false;
    /// Of the first member that has no security of its own to answer for.
    std::optional<Rejection> fault;
  };

  std::unique_ptr<Task> plan(Structure message) override;
  void envelope(edifact::Role role, std::string_view text,
                const edifact::Interchange& interchange) override;
  void enter(const Structure& envelope) override;
  void leave(const Structure& envelope) override;
  void recall(const std::string& key, const Agreement& agreement) override;

  void settle(const Structure& arrived, const CheckedMessage& checked,
              const AgreementPtr& agreement);
  void accept(const Structure& message, const CheckedMessage& checked, const Agreement& agreement,
              MessageReport& done);
  void take_autack(const Structure& autack, const Verdict& verdict, const Agreement& agreement);
  void match_receipts(const Structure& message, const Autack& autack, const Entry& entry,
                      MessageReport& done);
  void answer(const Structure& structure, const Verdict& verdict, const AgreementPtr& agreement);
  std::int64_t hold(const Structure& structure, const Agreement& agreement);
  /// `arrived` is null if an envelope around it has been set aside.
  std::int64_t set_aside(const Structure& structure, const Structure* arrived,
                         const Verdict& verdict, const Agreement& agreement);
  ReplayGuard::Taken take(EntryKind kind, const Structure& structure, const Verdict& verdict,
                          const Agreement& agreement, const std::string& detail = {});
  /// The innermost envelope that shows the sender; null if none does.
  [[nodiscard]] Envelope* securing_envelope();

  Keyring& keyring_;
  Job& job_;
  ExchangeResult& result_;
  Journal journal_;
  Ledger ledger_;
  edifact::Writer aside_;
  edifact::Sink& reasons_;
  std::optional<ReceiptWriter> receipts_;
  std::vector<Envelope> envelopes_;
  std::string group_header_;
  std::set<std::int64_t> recalled_;
  bool found_news_ = false;
};

}  // namespace ediseal

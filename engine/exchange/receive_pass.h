#pragma once

#include "ediseal/engine/exchange/reception.h"
#include "ediseal/engine/message/pass.h"
#include "ediseal/engine/signature/file_verifier.h"

namespace ediseal {

/// Reads incoming bytes once. It has each message deciphered and verified, asks decide() what
/// becomes of it, and has the Reception carry that out.
class ReceivePass final : public Pass {
 public:
  /// `gate` is called before anything is recorded.
  ReceivePass(Home& home, FileVerifier& verifier, Reception& reception, Reading reading,
              std::size_t threads, std::function<void()> gate, Observer& observer);

 private:
  Treatment treat(const edifact::Reader& reader) override;
  bool corrects_count(const edifact::Interchange& interchange, std::string_view tag) override {
    return verifier_.corrects_count(interchange, tag);
  }
  std::unique_ptr<Task> plan(Structure message) override;
  void envelope(edifact::Role role, std::string_view text,
                const edifact::Interchange& interchange) override;
  void enter(const Structure& envelope) override;
  void leave(const Structure& envelope) override;

  std::unique_ptr<Task> plan_autack(Structure autack, const AgreementPtr& agreement);
  std::unique_ptr<Task> plan_unverified(Structure message, const AgreementPtr& agreement);
  /// The verdict on the envelope that was entered last; null outside any.
  [[nodiscard]] std::shared_ptr<const Verdict> outer() const {
    return envelopes_.empty() ? nullptr : envelopes_.back().verdict;
  }

  Home& home_;
  FileVerifier& verifier_;
  Reception& reception_;
  const Reading reading_;
  EnvelopeStack envelopes_;
  bool warned_of_lapse_ = false;
};

}  // namespace ediseal

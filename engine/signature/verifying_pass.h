#pragma once

#include "ediseal/engine/message/pass.h"
#include "ediseal/engine/party/home.h"
#include "ediseal/engine/signature/detached.h"

namespace ediseal {

/// What verify and receive share: they open each secured group and interchange, and know the
/// AUTACKs that secure structures from outside.
class VerifyingPass : public Pass {
 public:
  VerifyingPass(Home& home, VerifyContext context, const Settings& settings, std::optional<Time> at,
                edifact::Sink* clean, Observer& observer, std::size_t threads = core_count(),
                std::function<void()> gate = {})
      : Pass(clean, observer,
             {.writer = {.omit_empty = true}, .threads = threads, .gate = std::move(gate)}),
        home_(home),
        context_(std::move(context)),
        agreements_(home.config(), settings),
        at_(at) {}

  /// Whether the input must be read for its AUTACKs first.
  [[nodiscard]] bool needs_scan() const { return agreements_.any_detached(); }
  void scan(edifact::Source& input) {
    vouchers_.scan(input, agreements_, context_, {at_.value_or(home_.now()), at_.has_value()});
  }

 protected:
  Treatment treat(const edifact::Reader& reader) override;
  void enter(const Structure& envelope) override;
  void leave(const Structure& envelope) override;

  /// Adds the vouchers under this key that earlier runs have stored.
  virtual void recall(const std::string& /*key*/, const Agreement& /*agreement*/) {}
  [[nodiscard]] OuterSecurity outer_security(const Structure& structure,
                                             const Agreement& agreement);
  [[nodiscard]] ValidationTime when(const Agreement& agreement) const {
    return {at_.value_or(home_.now()), at_.has_value(), agreement.zone};
  }
  /// An AUTACK that secures other structures, and is itself nothing to deliver.
  [[nodiscard]] static bool is_voucher(const Structure& message, const Agreement& agreement) {
    return agreement.detached != Detached::no && is_autack(message) &&
           !read_detached(message).empty();
  }

  Home& home_;
  VerifyContext context_;
  Agreements agreements_;
  std::optional<Time> at_;
  DetachedSignatures vouchers_;
  bool came_apart_ = false;  ///< What is being read came before the AUTACKs that were scanned.
  std::shared_ptr<const Verdict> outer_;  ///< For the envelope that was entered last.
};

}  // namespace ediseal

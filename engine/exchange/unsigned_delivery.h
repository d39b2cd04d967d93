#pragma once

#include "ediseal/edifact/writer.h"
#include "ediseal/engine/exchange/job_ledger.h"
#include "ediseal/engine/message/report.h"
#include "ediseal/engine/party/home.h"

namespace ediseal {

/// Passes the messages of a partner's `unsigned-types` on, unverified, to an output of their own.
/// Anyone can have made them. So they count in no sequence and are no orders, and nothing that is
/// recorded of them bears on a verified message.
class UnsignedDelivery {
 public:
  /// `output` is null if a delivery would reach no file.
  UnsignedDelivery(Home& home, JobLedger& ledger, edifact::Sink* output);

  /// Whether the message is one for take(). Any other is verified, and is then rejected if it has
  /// such a type.
  [[nodiscard]] bool admits(const Structure& message, const Agreement& agreement) const;

  /// Passes an envelope's header or trailer on to the output.
  void envelope(edifact::Role role, std::string_view text, const edifact::Interchange& interchange);
  /// Journals and delivers the message, unless the same bytes have come under the same UNB before.
  [[nodiscard]] MessageReport take(const Structure& message, const Agreement& agreement);

  [[nodiscard]] std::uint64_t delivered() const { return output_ ? output_->messages() : 0; }

 private:
  Home& home_;
  JobLedger& ledger_;
  std::optional<edifact::Writer> output_;
};

}  // namespace ediseal

#pragma once

#include "ediseal/engine/office/review.h"

namespace ediseal::office {

/// Sorts the items that read_orders() tells into the rows of a review.
class RowCollector final : public payments::Listener {
 public:
  explicit RowCollector(Review& review) : review_(review) {}

  void message(const payments::Message& message, const Structure& bytes) override;
  void batch(const payments::Transfer& batch) override;
  void payment(const payments::Transfer& payment) override;
  void detail(const payments::Detail& detail) override;
  void doubt(const payments::Doubt& doubt) override;
  void envelope(edifact::Level level, const std::vector<SignerReport>& signers) override;

 private:
  void count_item(std::size_t weight = 1);
  [[nodiscard]] std::vector<Phrase>& lines_of(payments::Scope scope);

  Review& review_;
  std::size_t items_ = 0;
  /// The first row of the present message and batch; nothing once an envelope has ended.
  std::optional<std::size_t> message_row_;
  std::size_t batch_row_ = 0;
  std::optional<std::size_t> batch_;
};

}  // namespace ediseal::office

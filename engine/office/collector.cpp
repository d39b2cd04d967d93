#include "ediseal/engine/office/collector.h"

#include "ediseal/engine/base/error.h"
#include "ediseal/engine/payments/lines.h"

namespace ediseal::office {
namespace {

using payments::Scope;

void append_stated(std::vector<Phrase>& lines, std::vector<Phrase> more) {
  for (Phrase& line : more) {
    if (!line.empty()) lines.push_back(std::move(line));
  }
}

/// The account of whoever gives the order, if the transfer states that itself.
std::vector<Phrase> own_account_lines(const payments::Transfer& transfer) {
  const payments::Account& account = transfer.own_side().account;
  if (!transfer.place.contains(account.place)) return {};
  return {Phrase::of_list({own_account_line(transfer), account.particulars()}, "; ")};
}

}  // namespace

void RowCollector::message(const payments::Message& message, const Structure& bytes) {
  count_item(bytes.segments() / 8 + 1);
  Review::Message& kept = review_.messages.emplace_back(
      Review::Message{message, {}, bytes.show(bytes.interchange().header)});
  if (!message.is_package) {
    TempBufferSource source(bytes.bytes(Layout::dropped));
    edifact::Scanner scanner(source, bytes.separators());
    for (edifact::Segment segment; scanner.next(segment);)
      kept.segments.push_back({segment.offset, bytes.show(segment.text)});
  }
  // The message's first payment, if it has any, takes this row.
  message_row_ = review_.rows.size();
  review_.rows.push_back({.message = review_.messages.size() - 1});
  batch_.reset();
}

void RowCollector::batch(const payments::Transfer& batch) {
  count_item(2);
  std::vector<Phrase> lines;
  if (batch.number == 0 && !batch.amount.place.empty()) lines.push_back(batch_line(batch));
  append_stated(lines, own_account_lines(batch));
  append_stated(lines, further_terms(batch, Scope::batch));
  append_stated(lines, {due_line(batch)});
  if (batch.number == 0) {
    append_stated(review_.messages.back().lines, std::move(lines));
    return;
  }
  batch_ = review_.batches.size();
  batch_row_ = review_.rows.size() - (review_.rows.back().payment ? 0 : 1);
  review_.batches.push_back({batch, std::move(lines)});
}

void RowCollector::payment(const payments::Transfer& payment) {
  count_item(2);
  if (review_.rows.back().payment) review_.rows.push_back({.message = review_.messages.size() - 1});
  Review::Row& row = review_.rows.back();
  if (payment.in_batch) row.batch = batch_;
  row.payment = payment;
  append_stated(row.lines, further_terms(payment, Scope::payment));
}

void RowCollector::detail(const payments::Detail& detail) {
  count_item();
  lines_of(detail.scope).push_back(Phrase::of_list({detail.label, detail.value}, " "));
}

void RowCollector::doubt(const payments::Doubt& doubt) {
  count_item();
  Review::Warning warning{doubt.text, doubt.scope, message_row_};
  if (doubt.scope == Scope::batch) warning.row = batch_row_;
  if (doubt.scope == Scope::payment) {
    warning.row = review_.rows.size() - 1;
    review_.rows.back().warnings.push_back(review_.warnings.size());
  }
  review_.warnings.push_back(std::move(warning));
}

void RowCollector::envelope(edifact::Level /*level*/,
                            const std::vector<SignerReport>& /*signers*/) {
  message_row_.reset();
}

void RowCollector::count_item(std::size_t weight) {
  if ((items_ += weight) > most_reviewed_items)
    throw Fault(Fault::Kind::input, "it has more payments and details than a window can hold",
                "split it, or use `ediseal sign`");
}

std::vector<Phrase>& RowCollector::lines_of(Scope scope) {
  if (scope == Scope::payment) return review_.rows.back().lines;
  return scope == Scope::batch ? review_.batches.back().lines : review_.messages.back().lines;
}

}  // namespace ediseal::office

#include "ediseal/engine/desk/row_pane.h"

#include <QAbstractListModel>
#include <QDateTime>
#include <QFontDatabase>
#include <QTextCursor>
#include <algorithm>

#include "ediseal/edifact/charset.h"
#include "ediseal/engine/desk/widgets.h"
#include "ediseal/engine/payments/lines.h"

namespace ediseal::desk {

/// The envelope's header and the segments of one message, with those of one payment marked.
class SegmentList final : public QAbstractListModel {
 public:
  using QAbstractListModel::QAbstractListModel;

  /// Returns the row of the first segment that is marked.
  int show_row(ReviewPtr review, std::size_t row) {
    beginResetModel();
    review_ = std::move(review);
    message_ = review_ ? &review_->messages.at(review_->rows.at(row).message) : nullptr;
    marked_ = review_ && review_->rows[row].payment ? review_->rows[row].payment->place
                                                    : payments::Place();
    if (message_ != nullptr) {
      longest_ = message_->envelope.size();
      for (const office::Review::Segment& segment : message_->segments)
        longest_ = std::max(longest_, segment.text.size());
    }
    endResetModel();
    if (marked_.empty()) return 0;
    const auto first = std::ranges::lower_bound(message_->segments, marked_.begin, {},
                                                &office::Review::Segment::offset);
    return static_cast<int>(first - message_->segments.begin()) + 1;
  }

  [[nodiscard]] int rowCount(const QModelIndex& parent) const override {
    return message_ == nullptr || parent.isValid()
               ? 0
               : static_cast<int>(message_->segments.size()) + 1;
  }

  [[nodiscard]] QVariant data(const QModelIndex& index, int role) const override {
    constexpr std::size_t longest_line = 2000;
    const office::Review::Segment* const segment =
        index.row() == 0 ? nullptr
                         : &message_->segments.at(static_cast<std::size_t>(index.row() - 1));
    if (role == Qt::SizeHintRole) {
      // The view measures one row for all, so each claims the width of the longest.
      const QFontMetrics metrics(QFontDatabase::systemFont(QFontDatabase::FixedFont));
      return QSize(
          metrics.horizontalAdvance('0') * static_cast<int>(std::min(longest_, longest_line) + 6),
          metrics.height() + 2);
    }
    if (role == Qt::DisplayRole)
      return spell(edifact::shortened(segment != nullptr ? segment->text : message_->envelope,
                                      longest_line));
    if (segment == nullptr || !marked_.contains({segment->offset, segment->offset + 1})) return {};
    if (role == Qt::BackgroundRole) return background_of(Tone::plain);
    return role == Qt::ForegroundRole ? ink() : QVariant();
  }

 private:
  ReviewPtr review_;
  const office::Review::Message* message_ = nullptr;
  payments::Place marked_;
  std::size_t longest_ = 0;
};

namespace {

/// Writes headings and lines into the pane. Text goes in by insertText(), which knows no markup.
class PaneWriter {
 public:
  explicit PaneWriter(QTextDocument* document) : cursor_(document) { cursor_.beginEditBlock(); }
  PaneWriter(const PaneWriter&) = delete;
  PaneWriter& operator=(const PaneWriter&) = delete;
  ~PaneWriter() { cursor_.endEditBlock(); }

  void heading(const Phrase& text) {
    QTextCharFormat bold;
    bold.setFontWeight(QFont::Bold);
    paragraph(spell_sentence(text), bold, 0);
  }

  void line(const Phrase& text) {
    if (!text.empty()) paragraph("• " + spell_sentence(text), {}, 10);
  }

  void lines(const std::vector<Phrase>& texts) {
    for (const Phrase& text : texts) line(text);
  }

  void warning(const Phrase& text) {
    QTextCharFormat marked;
    marked.setBackground(background_of(Tone::warning));
    marked.setForeground(ink());
    paragraph(say("Warning: %1", text), marked, 10);
  }

 private:
  /// A line that wraps goes on at `indent`, so that no value can pass for a line of its own.
  void paragraph(const QString& text, const QTextCharFormat& look, int indent) {
    QTextBlockFormat block;
    block.setLayoutDirection(Qt::LeftToRight);
    block.setLeftMargin(indent);
    block.setTextIndent(-indent);
    block.setTopMargin(indent == 0 ? 12 : 3);
    cursor_.atStart() ? cursor_.setBlockFormat(block) : cursor_.insertBlock(block);
    cursor_.insertText(text, look);
  }

  QTextCursor cursor_;
};

std::string local_time(const std::string& stated) {
  const QDateTime time = QDateTime::fromString(QString::fromStdString(stated), Qt::ISODate);
  return time.isValid() ? time.toLocalTime().toString("yyyy-MM-dd HH:mm").toStdString() : stated;
}

void write_row(const office::Review& review, std::size_t index, PaneWriter& out) {
  using payments::or_not_stated;
  const office::Review::Row& row = review.rows.at(index);
  if (row.payment) {
    out.heading(words("Payment %1: %2", std::to_string(index + 1),
                      or_not_stated(row.payment->amount.text())));
    for (const std::size_t warning : row.warnings) out.warning(review.warnings.at(warning).text);
    out.line(counterparty_line(*row.payment));
    out.lines(row.lines);
    out.line(payments::words_unless_empty("due %1", row.payment->due.text));
    out.line(Phrase::of_list(
        {own_account_line(*row.payment), row.payment->own_side().account.particulars()}, "; "));
  }
  if (row.batch) {
    const office::Review::Batch& batch = review.batches.at(*row.batch);
    out.heading(batch_line(batch.transfer));
    out.lines(batch.lines);
  }
  const office::Review::Message& message = review.messages.at(row.message);
  const payments::Claims& claims = message.told.claims;
  out.heading(message_line(message.told));
  if (claims.has_envelope)
    out.line(words("addressed to %1 by %2, in interchange %3", or_not_stated(claims.recipient),
                   or_not_stated(claims.sender), claims.interchange));
  out.lines(message.lines);
  for (const SignerReport& signer : message.told.signers)
    out.line(words("signed by %1 at %2", Identity{signer.id, {}, signer.name}.describe(),
                   or_not_stated(local_time(signer.signed_at))));
}

}  // namespace

RowPane::RowPane() : text_(new QTextEdit), segments_(new QListView), model_(new SegmentList(this)) {
  setAccessibleName(say("The chosen payment"));
  text_->setAccessibleName(say("Everything about the chosen payment"));
  text_->setReadOnly(true);
  text_->setUndoRedoEnabled(false);
  text_->setTextInteractionFlags(Qt::TextSelectableByMouse | Qt::TextSelectableByKeyboard);
  text_->setTabChangesFocus(true);
  text_->setAcceptDrops(false);
  segments_->setAccessibleName(say("Raw segments"));
  segments_->setModel(model_);
  segments_->setUniformItemSizes(true);
  segments_->setTextElideMode(Qt::ElideNone);
  segments_->setFont(QFontDatabase::systemFont(QFontDatabase::FixedFont));
  addTab(text_, say("Details"));
  addTab(segments_, say("Raw segments"));
}

void RowPane::show_row(const ReviewPtr& review, std::size_t row) {
  text_->clear();
  if (review) {
    PaneWriter out(text_->document());
    write_row(*review, row, out);
  }
  text_->moveCursor(QTextCursor::Start);
  const int first = model_->show_row(review, row);
  segments_->scrollTo(model_->index(first), QAbstractItemView::PositionAtCenter);
}

void RowPane::toggle() {
  setCurrentIndex(1 - currentIndex());
  currentWidget()->setFocus();
}

}  // namespace ediseal::desk

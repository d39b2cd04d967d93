#include "ediseal/engine/desk/file_view.h"

#include <QHeaderView>
#include <QSplitter>

#include "ediseal/edifact/charset.h"
#include "ediseal/engine/desk/file_list.h"
#include "ediseal/engine/payments/lines.h"

namespace ediseal::desk {

Phrase placed_warning(const office::Review& review, const office::Review::Warning& warning) {
  if (!warning.row) return warning.text;
  const office::Review::Row& row = review.rows.at(*warning.row);
  if (warning.scope == payments::Scope::payment)
    return words("Payment %1: %2", std::to_string(*warning.row + 1), warning.text);
  if (warning.scope == payments::Scope::batch)
    return words("The batch that begins with payment %1: %2", std::to_string(*warning.row + 1),
                 warning.text);
  return review.messages.size() == 1
             ? warning.text
             : words("Message %1: %2", review.messages.at(row.message).told.claims.reference,
                     warning.text);
}

Phrase headline(const office::Overview& overview) {
  const Phrase total = office::total_line(overview);
  if (total.empty())
    return words("No payments, for %1", payments::or_not_stated(recipients_line(overview)));
  return marked(words("%1, through %2", total, recipients_line(overview)), overview);
}

Phrase facts_line(const office::Overview& overview, const char* joint) {
  const Phrase signers = office::signers_line(overview.signatures);
  return Phrase::of_list(
      {words("Payments: %1", std::to_string(overview.payments)),
       payments::words_unless_empty("Due: %1", due_dates_line(overview)),
       overview.own_accounts.size() == 1
           ? words("Our account: %1", payments::or_not_stated(*overview.own_accounts.begin()))
           : Phrase(),
       overview.signatures.progress().needed == 0 ? Phrase()
                                                  : office::progress_line(overview.signatures),
       signers.empty() ? words("No verified signature") : words("Signed by %1", signers)},
      joint);
}

FileView::FileView()
    : placeholder_(plain_label()),
      content_(new QWidget),
      title_(plain_label()),
      facts_(plain_label()),
      news_(new Banner(say("The state of the file"))),
      warnings_(new QListWidget),
      search_(new QLineEdit),
      count_(plain_label()),
      table_(row_table(say("Payments"))),
      model_(new PaymentTable(this)),
      pane_(new RowPane) {
  placeholder_->setAlignment(Qt::AlignCenter);
  QFont large = title_->font();
  large.setPointSizeF(large.pointSizeF() * 1.35);
  large.setBold(true);
  title_->setFont(large);

  warnings_->setAccessibleName(say("Warnings"));
  warnings_->setWordWrap(true);
  warnings_->setTextElideMode(Qt::ElideNone);
  warnings_->setResizeMode(QListView::Adjust);
  warnings_->setVerticalScrollMode(QAbstractItemView::ScrollPerPixel);
  warnings_->setSpacing(2);
  warnings_->setIconSize({16, 16});
  QPalette colours = warnings_->palette();
  colours.setColor(QPalette::Base, background_of(Tone::warning));
  colours.setColor(QPalette::Text, ink());
  warnings_->setPalette(colours);
  const auto follow = [this](const QListWidgetItem* item) {
    if (const QVariant row = item->data(Qt::UserRole); row.isValid()) go_to(row.toULongLong());
  };
  connect(warnings_, &QListWidget::itemActivated, this, follow);
  connect(warnings_, &QListWidget::itemClicked, this, follow);

  auto* const column = new QVBoxLayout(content_);
  column->setContentsMargins(0, 6, 0, 0);
  for (QWidget* part : std::initializer_list<QWidget*>{title_, facts_, news_, warnings_})
    column->addWidget(part);
  column->addWidget(payments_ = make_payments(), 1000);
  column->addStretch(1);
  auto* const outer = new QVBoxLayout(this);
  outer->setContentsMargins(0, 0, 0, 0);
  outer->addWidget(placeholder_);
  outer->addWidget(content_);
}

QWidget* FileView::make_payments() {
  search_->setAccessibleName(say("Search the payments"));
  search_->setPlaceholderText(say("Search for a name, an account, an amount or a reference"));
  search_->setAcceptDrops(false);
  count_->setWordWrap(false);
  count_->setMinimumWidth(0);
  table_->setModel(model_);
  table_->sortByColumn(0, Qt::AscendingOrder);
  table_->setSortingEnabled(true);
  connect(search_, &QLineEdit::textChanged, model_, &PaymentTable::search);
  connect(search_, &QLineEdit::returnPressed, table_, qOverload<>(&QWidget::setFocus));
  connect(model_, &QAbstractItemModel::modelReset, this, &FileView::after_search);
  connect(table_->selectionModel(), &QItemSelectionModel::currentRowChanged, this,
          [this](const QModelIndex& now) {
            if (now.isValid()) pane_->show_row(review_, model_->source_of(now.row()));
          });

  auto* const left = new QWidget;
  auto* const grid = new QGridLayout(left);
  grid->setContentsMargins(0, 0, 0, 0);
  grid->addWidget(search_, 0, 0);
  grid->addWidget(count_, 0, 1);
  grid->addWidget(table_, 1, 0, 1, 2);
  auto* const halves = new QSplitter;
  halves->addWidget(left);
  halves->addWidget(pane_);
  halves->setChildrenCollapsible(false);
  halves->setSizes({7000, 3000});
  return halves;
}

void FileView::show_nothing(const QString& text) {
  review_.reset();
  model_->show_review(nullptr);
  placeholder_->setText(text);
  content_->hide();
  placeholder_->show();
}

void FileView::show_file(const std::string& name, const ReviewPtr& review, const News& news,
                         const std::vector<Phrase>& further) {
  const office::Overview& overview = review->overview;
  const bool same = review_ && review_->overview.content == overview.content;
  const QModelIndex current = table_->currentIndex();
  const std::size_t chosen = same && current.isValid() ? model_->source_of(current.row()) : 0;
  const bool readable = !review->rows.empty();
  title_->setText(spell(
      Phrase::of_list({edifact::display(name), readable ? headline(overview) : Phrase()}, ":  ")));
  facts_->setText(spell(facts_line(overview, "   ·   ")));
  facts_->setVisible(readable);
  payments_->setVisible(readable);
  news_->tell(news.tone, spell(news.text));
  placeholder_->hide();
  content_->show();
  if (std::exchange(review_, review) != review) {
    model_->show_review(review);
    // A search left over from another file would hide some of this one's payments.
    if (!same) search_->clear();
    if (!same) fit_payment_columns();
    if (model_->row_of(chosen) > 0 && same) table_->selectRow(model_->row_of(chosen));
  }
  list_warnings(further);
}

void FileView::fit_payment_columns() {
  const office::Overview& overview = review_->overview;
  const QFontMetrics metrics = table_->fontMetrics();
  for (int column = 0; column < PaymentTable::details_cell; ++column) {
    // Amounts and accounts are never cut short. A long name must not push them off the screen.
    const QString widest = model_->widest(column);
    const int most = column == PaymentTable::party_cell || column == PaymentTable::holder_cell ||
                             column == PaymentTable::bank_cell
                         ? metrics.averageCharWidth() * 26
                         : QWIDGETSIZE_MAX;
    const int room = metrics.averageCharWidth() * (column == PaymentTable::number_cell ? 8 : 4);
    table_->setColumnHidden(column, false);
    table_->setColumnWidth(column,
                           std::max(table_->horizontalHeader()->sectionSizeHint(column),
                                    std::min(metrics.horizontalAdvance(widest), most) + room));
    table_->setColumnHidden(column, widest.isEmpty());
  }
  // What is the same for all payments stands once, above the table.
  if (overview.own_accounts.size() == 1) table_->hideColumn(PaymentTable::own_account_cell);
  if (overview.first_due == overview.last_due && overview.undated == 0)
    table_->hideColumn(PaymentTable::due_cell);
}

void FileView::list_warnings(const std::vector<Phrase>& further) {
  constexpr int most_listed = 500;
  warnings_->clear();
  const auto add = [this](const Phrase& text) {
    return new QListWidgetItem(icon_of(Tone::warning), spell_sentence(text), warnings_);
  };
  for (const Phrase& text : further) add(text);
  // Those about payments come last, since the table marks them too. So a flood of them hides no
  // other.
  std::size_t left_out = 0;
  for (const bool of_payments : {false, true}) {
    for (const office::Review::Warning& warning : review_->warnings) {
      if ((warning.scope == payments::Scope::payment) != of_payments) continue;
      if (warnings_->count() >= most_listed) {
        ++left_out;
        continue;
      }
      QListWidgetItem* const item = add(placed_warning(*review_, warning));
      if (warning.row) item->setData(Qt::UserRole, qulonglong{*warning.row});
    }
  }
  if (left_out != 0)
    add(words("Further warnings that are not listed here: %1", std::to_string(left_out)));
  constexpr int most_lines = 4;
  const int line = std::max(warnings_->fontMetrics().height(), 16) + 4 + 2 * warnings_->spacing();
  warnings_->setFixedHeight(std::min(warnings_->count(), most_lines) * line + line / 2);
  warnings_->setVisible(warnings_->count() != 0);
}

void FileView::after_search() {
  const auto shown = static_cast<std::size_t>(model_->rowCount({}));
  const std::size_t all = review_ ? review_->rows.size() : 0;
  count_->setText(shown == all ? QString()
                               : say("%1 of %2 are shown. You sign all of them.",
                                     std::to_string(shown), std::to_string(all)));
  count_->setVisible(shown != all);
  if (shown == 0) pane_->show_row(nullptr, 0);
  table_->setCurrentIndex(model_->index(0, 0));
}

void FileView::go_to(std::size_t row) {
  if (model_->row_of(row) < 0) search_->clear();
  table_->selectRow(model_->row_of(row));
}

void FileView::focus_search() {
  search_->setFocus();
  search_->selectAll();
}

}  // namespace ediseal::desk

#include "ediseal/engine/desk/payment_table.h"

#include <algorithm>
#include <numeric>

#include "ediseal/engine/desk/widgets.h"
#include "ediseal/engine/payments/lines.h"

namespace ediseal::desk {
namespace {

using enum PaymentTable::Column;

QString searchable(const QString& text) {
  QString plain;
  for (const QChar c : text.normalized(QString::NormalizationForm_D).toCaseFolded()) {
    if (!c.isSpace() && !c.isMark()) plain += c == ',' ? '.' : c;
  }
  return plain;
}

Phrase payment_cell(const payments::Transfer& payment, int column) {
  using payments::or_not_stated;
  const payments::Side& other = payment.other_side();
  switch (column) {
    case amount_cell: {
      const Phrase amount =
          Phrase::of_list({payment.amount.value ? payment.amount.value->text() : "?",
                           or_not_stated(payment.amount.currency)},
                          " ");
      // The payee does not get this sum, but its worth in another currency.
      return payment.amount.is_equivalent()
                 ? words("%1, paid in %2", amount, or_not_stated(payment.conversion.to))
                 : amount;
    }
    case party_cell:
      return payment.direction == payments::Direction::debit
                 ? words("collected from %1", or_not_stated(other.name()))
                 : or_not_stated(other.name());
    case account_cell:
      return or_not_stated(other.account.number);
    case holder_cell:
      return other.account.holder == other.name() ? "" : other.account.holder;
    case bank_cell:
      return other.account.bank();
    case due_cell:
      return payment.due.text;
    default:
      return or_not_stated(payment.own_side().account.number);
  }
}

}  // namespace

Phrase PaymentTable::cell(std::size_t source, int column) const {
  const office::Review::Row& row = review_->rows.at(source);
  if (column == number_cell) return std::to_string(source + 1);
  if (column != details_cell) {
    if (row.payment) return payment_cell(*row.payment, column);
    return column == party_cell
               ? words("No payment: %1", message_line(review_->messages.at(row.message).told))
               : Phrase();
  }
  std::vector<Phrase> parts;
  for (const std::size_t warning : row.warnings)
    parts.push_back(review_->warnings.at(warning).text);
  parts.insert(parts.end(), row.lines.begin(), row.lines.end());
  return Phrase::of_list(std::move(parts), "; ");
}

void PaymentTable::show_review(ReviewPtr review) {
  beginResetModel();
  review_ = std::move(review);
  searched_.clear();
  choose_rows();
  endResetModel();
}

void PaymentTable::search(const QString& text) {
  beginResetModel();
  wanted_ = searchable(text);
  choose_rows();
  endResetModel();
}

void PaymentTable::sort(int column, Qt::SortOrder order) {
  beginResetModel();
  sort_column_ = column;
  sort_order_ = order;
  choose_rows();
  endResetModel();
}

void PaymentTable::choose_rows() {
  shown_.resize(review_ ? review_->rows.size() : 0);
  std::iota(shown_.begin(), shown_.end(), 0);
  if (!wanted_.isEmpty()) {
    for (std::size_t source = searched_.size(); source < shown_.size(); ++source) {
      std::vector<Phrase> cells;
      for (int column = amount_cell; column < payment_columns; ++column)
        cells.push_back(cell(source, column));
      searched_.push_back(searchable(spell(Phrase::of_list(std::move(cells), "|"))));
    }
    std::erase_if(shown_,
                  [this](std::size_t source) { return !searched_[source].contains(wanted_); });
  }
  if (sort_column_ > number_cell && review_) order_rows();
  if (sort_order_ == Qt::DescendingOrder) std::ranges::reverse(shown_);
}

void PaymentTable::order_rows() {
  std::vector<std::pair<QString, std::optional<Amount>>> keys(review_->rows.size());
  for (const std::size_t source : shown_) {
    const auto& payment = review_->rows[source].payment;
    if (sort_column_ != amount_cell) {
      keys[source].first = searchable(spell(cell(source, sort_column_)));
    } else if (payment) {
      keys[source] = {QString::fromStdString(payment->amount.currency), payment->amount.value};
    }
  }
  std::ranges::stable_sort(
      shown_, [&](std::size_t one, std::size_t other) { return keys[one] < keys[other]; });
}

int PaymentTable::row_of(std::size_t source) const {
  const auto found = std::ranges::find(shown_, source);
  return found == shown_.end() ? -1 : static_cast<int>(found - shown_.begin());
}

QString PaymentTable::widest(int column) const {
  Phrase longest;
  std::size_t most = 0;
  for (std::size_t source = 0; source < review_->rows.size(); ++source) {
    Phrase text = cell(source, column);
    if (const std::size_t size = text.english().size(); size > most)
      std::tie(longest, most) = std::tuple(std::move(text), size);
  }
  return spell(longest);
}

int PaymentTable::rowCount(const QModelIndex& parent) const {
  return parent.isValid() ? 0 : static_cast<int>(shown_.size());
}

int PaymentTable::columnCount(const QModelIndex& parent) const {
  return parent.isValid() ? 0 : payment_columns;
}

QVariant PaymentTable::data(const QModelIndex& index, int role) const {
  const std::size_t source = source_of(index.row());
  const bool warned = !review_->rows[source].warnings.empty();
  constexpr int longest_cell = 400;  // The pane beside the table has the rest.
  switch (role) {
    case Qt::DisplayRole: {
      const QString text = spell(cell(source, index.column()));
      return text.size() > longest_cell ? text.left(longest_cell) + "…" : text;
    }
    case Qt::TextAlignmentRole:
      return QVariant::fromValue((index.column() <= amount_cell ? Qt::AlignRight : Qt::AlignLeft) |
                                 Qt::AlignVCenter);
    case Qt::DecorationRole:
      return warned && index.column() == number_cell ? icon_of(Tone::warning) : QVariant();
    case Qt::BackgroundRole:
      return warned ? background_of(Tone::warning) : QVariant();
    case Qt::ForegroundRole:
      return warned ? ink() : QVariant();
    default:
      return {};
  }
}

QVariant PaymentTable::headerData(int section, Qt::Orientation orientation, int role) const {
  if (orientation != Qt::Horizontal) return {};
  if (role == Qt::TextAlignmentRole && section <= amount_cell)
    return QVariant::fromValue(Qt::AlignRight | Qt::AlignVCenter);
  if (role != Qt::DisplayRole) return {};
  return QStringList{say("No."),           say("Amount"),      say("Name"),
                     say("Their account"), say("Its holder"),  say("Their bank"),
                     say("Due"),           say("Our account"), say("Details")}
      .at(section);
}

}  // namespace ediseal::desk

#pragma once

#include <QAbstractTableModel>
#include <optional>
#include <vector>

#include "ediseal/engine/desk/session.h"

namespace ediseal::desk {

/// The payments of one file, which can be searched and sorted. A cell's text is made only when it
/// is drawn, so the size of the file does not slow the window.
class PaymentTable final : public QAbstractTableModel {
 public:
  using QAbstractTableModel::QAbstractTableModel;

  enum Column {
    number_cell,
    amount_cell,
    party_cell,
    account_cell,
    holder_cell,
    bank_cell,
    due_cell,
    own_account_cell,
    details_cell,
    payment_columns
  };

  /// `review` may be null.
  void show_review(ReviewPtr review);
  /// Keeps the rows that have this text, whatever its case, blanks and decimal mark.
  void search(const QString& text);

  /// The review's row that is shown in the table's `row`, and the reverse; -1 if it is not shown.
  [[nodiscard]] std::size_t source_of(int row) const {
    return shown_.at(static_cast<std::size_t>(row));
  }
  [[nodiscard]] int row_of(std::size_t source) const;
  /// The longest text in a column, among all rows.
  [[nodiscard]] QString widest(int column) const;

  [[nodiscard]] int rowCount(const QModelIndex& parent) const override;
  [[nodiscard]] int columnCount(const QModelIndex& parent) const override;
  [[nodiscard]] QVariant data(const QModelIndex& index, int role) const override;
  [[nodiscard]] QVariant headerData(int section, Qt::Orientation orientation,
                                    int role) const override;
  void sort(int column, Qt::SortOrder order) override;

 private:
  [[nodiscard]] Phrase cell(std::size_t source, int column) const;
  void choose_rows();
  void order_rows();

  ReviewPtr review_;
  std::vector<std::size_t> shown_;
  QString wanted_;
  std::vector<QString> searched_;  ///< Each row's whole text. It is made at the first search.
  int sort_column_ = 0;
  Qt::SortOrder sort_order_ = Qt::AscendingOrder;
};

}  // namespace ediseal::desk

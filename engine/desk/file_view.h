#pragma once

#include <QLineEdit>
#include <QListWidget>
#include <QWidget>
#include <vector>

#include "ediseal/engine/desk/news.h"
#include "ediseal/engine/desk/payment_table.h"
#include "ediseal/engine/desk/row_pane.h"

namespace ediseal::desk {

/// One file: its totals, what stands against it, and its payments.
class FileView final : public QWidget {
 public:
  FileView();

  /// Shows only `text`, such as that no file is chosen.
  void show_nothing(const QString& text);
  /// `further` are warnings that do not come from the file's own bytes. If the same content was
  /// shown before, the search and the chosen payment stay.
  void show_file(const std::string& name, const ReviewPtr& review, const News& news,
                 const std::vector<Phrase>& further);

  void focus_search();
  void toggle_segments() { pane_->toggle(); }

 private:
  [[nodiscard]] QWidget* make_payments();
  void fit_payment_columns();
  void list_warnings(const std::vector<Phrase>& further);
  void after_search();
  void go_to(std::size_t row);

  ReviewPtr review_;
  QLabel* placeholder_;
  QWidget* content_;
  QLabel* title_;
  QLabel* facts_;
  Banner* news_;
  QListWidget* warnings_;
  QWidget* payments_ = nullptr;
  QLineEdit* search_;
  QLabel* count_;
  QTableView* table_;
  PaymentTable* model_;
  RowPane* pane_;
};

/// A warning, after the name of the payment, the batch or the message that it is about.
[[nodiscard]] Phrase placed_warning(const office::Review& review,
                                    const office::Review::Warning& warning);
/// "15 250.50 EUR, through BANK"
[[nodiscard]] Phrase headline(const office::Overview& overview);
/// The number of payments, the due dates and the signatures.
[[nodiscard]] Phrase facts_line(const office::Overview& overview, const char* joint);

}  // namespace ediseal::desk

#pragma once

#include <QAbstractItemView>
#include <QColor>
#include <QDialog>
#include <QDialogButtonBox>
#include <QFrame>
#include <QIcon>
#include <QLabel>
#include <QTableView>
#include <QVBoxLayout>
#include <functional>

#include "ediseal/engine/desk/language.h"

namespace ediseal::desk {

/// How a piece of news is marked. Each tone has an icon as well as a colour.
enum class Tone { plain, good, warning, stop };

[[nodiscard]] QColor background_of(Tone tone);
/// The colour of text on any of those backgrounds.
[[nodiscard]] QColor ink();
[[nodiscard]] QIcon icon_of(Tone tone);

/// A label that wraps, and never reads its text as HTML. Every label of the desk is made here.
[[nodiscard]] QLabel* plain_label(const QString& text = {});
/// A table whose rows are chosen whole, and which the Tab key leaves.
[[nodiscard]] QTableView* row_table(const QString& accessible_name);

/// Makes each column as wide as its text. The last one takes what is left.
void fit_columns(QTableView& table);

/// A coloured strip with one piece of news. It is hidden while it has none.
class Banner final : public QFrame {
 public:
  explicit Banner(const QString& accessible_name);
  void tell(Tone tone, const QString& text);

 private:
  QLabel* icon_;
  QLabel* text_;
  Tone tone_ = Tone::plain;
};

/// A modal dialog with some text, any further widgets, and buttons. It deletes itself when it
/// closes.
class Question : public QDialog {
 public:
  Question(QWidget* parent, const QString& title);

  void add_text(const QString& text, bool strong = false);
  void add_banner(Tone tone, const QString& text);
  /// Adds a labelled field. The first one gets the focus.
  void add_field(const QString& label, QWidget* field);
  /// Shows the dialog. `may_accept` is asked when the button `yes` is pressed. Without `yes`, the
  /// dialog can only be closed. Enter presses `yes` only if there is a field to fill in.
  void ask(const QString& yes, std::function<bool()> may_accept = {});

 protected:
  QVBoxLayout* column_;

 private:
  bool has_field_ = false;
};

}  // namespace ediseal::desk

#include "ediseal/engine/desk/widgets.h"

#include <QAccessible>
#include <QApplication>
#include <QHeaderView>
#include <QPainter>
#include <QPushButton>
#include <QStyledItemDelegate>

namespace ediseal::desk {

namespace {

/// Leaves room beside each cell's text, so that an amount does not run into the name after it.
class RoomyCells final : public QStyledItemDelegate {
 public:
  using QStyledItemDelegate::QStyledItemDelegate;

  [[nodiscard]] QString displayText(const QVariant& value,
                                    const QLocale& /*locale*/) const override {
    return QChar(0x2002) + value.toString() + QChar(0x2002);
  }
};

}  // namespace

QColor background_of(Tone tone) {
  static constexpr std::array<QRgb, 4> colours{0xE8EEF5, 0xDDF2DF, 0xFFF0C2, 0xFADBD8};
  return colours.at(static_cast<std::size_t>(tone));
}

QColor ink() { return QRgb{0x1B1B1B}; }

QIcon icon_of(Tone tone) {
  static const std::array<QIcon, 4> icons = [] {
    constexpr std::array<QRgb, 4> colours{0x56718F, 0x237A36, 0xB36B00, 0xB3261E};
    const std::array<QList<QLineF>, 4> strokes{QList<QLineF>{{32, 17, 32, 17.1}, {32, 29, 32, 47}},
                                               QList<QLineF>{{18, 33, 28, 43}, {28, 43, 46, 22}},
                                               QList<QLineF>{{32, 23, 32, 38}, {32, 50, 32, 50.1}},
                                               QList<QLineF>{{21, 21, 43, 43}, {21, 43, 43, 21}}};
    std::array<QIcon, 4> drawn;
    for (std::size_t each = 0; each < drawn.size(); ++each) {
      QPixmap picture(64, 64);
      picture.fill(Qt::transparent);
      QPainter painter(&picture);
      painter.setRenderHint(QPainter::Antialiasing);
      painter.setPen(Qt::NoPen);
      painter.setBrush(QColor(colours.at(each)));
      if (static_cast<Tone>(each) == Tone::warning) {
        painter.drawPolygon(QPolygon({{32, 1}, {64, 60}, {0, 60}}));
      } else {
        painter.drawEllipse(2, 2, 60, 60);
      }
      painter.setPen(QPen(Qt::white, 8, Qt::SolidLine, Qt::RoundCap));
      painter.drawLines(strokes.at(each));
      painter.end();
      drawn.at(each).addPixmap(picture);
      drawn.at(each).addPixmap(picture, QIcon::Selected);
    }
    return drawn;
  }();
  return icons.at(static_cast<std::size_t>(tone));
}

QLabel* plain_label(const QString& text) {
  auto* const label = new QLabel;
  label->setTextFormat(Qt::PlainText);
  label->setWordWrap(true);
  label->setText(text);
  // A long value without blanks must not push the rest of the window off the screen.
  label->setMinimumWidth(1);
  return label;
}

QTableView* row_table(const QString& accessible_name) {
  auto* const table = new QTableView;
  table->setAccessibleName(accessible_name);
  table->setSelectionBehavior(QAbstractItemView::SelectRows);
  table->setSelectionMode(QAbstractItemView::SingleSelection);
  table->setHorizontalScrollMode(QAbstractItemView::ScrollPerPixel);
  table->setTabKeyNavigation(false);
  table->setShowGrid(false);
  table->setWordWrap(false);
  table->setItemDelegate(new RoomyCells(table));
  table->horizontalHeader()->setStyleSheet("QHeaderView::section { padding: 3px 8px; }");
  table->horizontalHeader()->setMinimumSectionSize(40);
  table->setAlternatingRowColors(true);
  table->setCornerButtonEnabled(false);
  table->verticalHeader()->hide();
  table->verticalHeader()->setDefaultSectionSize(table->fontMetrics().height() + 10);
  table->horizontalHeader()->setStretchLastSection(true);
  table->horizontalHeader()->setHighlightSections(false);
  table->horizontalHeader()->setDefaultAlignment(Qt::AlignLeft | Qt::AlignVCenter);
  table->horizontalHeader()->setResizeContentsPrecision(200);
  return table;
}

void fit_columns(QTableView& table) {
  for (int column = 0; column + 1 < table.model()->columnCount(); ++column)
    table.resizeColumnToContents(column);
}

Banner::Banner(const QString& accessible_name) : icon_(plain_label()), text_(plain_label()) {
  setAccessibleName(accessible_name);
  setAutoFillBackground(true);
  auto* const row = new QHBoxLayout(this);
  row->setContentsMargins(10, 7, 10, 7);
  icon_->setFixedSize(20, 20);
  row->addWidget(icon_, 0, Qt::AlignTop);
  row->addWidget(text_, 1);
  hide();
}

void Banner::tell(Tone tone, const QString& text) {
  if (text == text_->text() && tone == tone_) return;
  tone_ = tone;
  QPalette colours = palette();
  colours.setColor(QPalette::Window, background_of(tone));
  colours.setColor(QPalette::WindowText, ink());
  setPalette(colours);
  icon_->setPixmap(icon_of(tone).pixmap(20));
  text_->setText(text);
  setAccessibleDescription(text);
  setVisible(!text.isEmpty());
  QAccessibleEvent alert(text_, QAccessible::Alert);
  if (!text.isEmpty()) QAccessible::updateAccessibility(&alert);
}

Question::Question(QWidget* parent, const QString& title)
    : QDialog(parent), column_(new QVBoxLayout(this)) {
  setWindowTitle(title);
  setAttribute(Qt::WA_DeleteOnClose);
  column_->setContentsMargins(20, 18, 20, 16);
  column_->setSpacing(10);
}

void Question::add_text(const QString& text, bool strong) {
  QLabel* const label = plain_label(text);
  QFont font = label->font();
  font.setBold(strong);
  label->setFont(font);
  column_->addWidget(label);
  setAccessibleDescription(accessibleDescription() + text + "\n");
}

void Question::add_banner(Tone tone, const QString& text) {
  auto* const banner = new Banner(windowTitle());
  column_->addWidget(banner);
  banner->tell(tone, text);
  setAccessibleDescription(accessibleDescription() + text + "\n");
}

void Question::add_field(const QString& label, QWidget* field) {
  add_text(label);
  field->setAccessibleName(label);
  column_->addWidget(field);
  if (!std::exchange(has_field_, true)) field->setFocus();
}

void Question::ask(const QString& yes, std::function<bool()> may_accept) {
  auto* const buttons = new QDialogButtonBox;
  column_->addWidget(buttons);
  QPushButton* const no = buttons->addButton(yes.isEmpty() ? say("Close") : say("Cancel"),
                                             QDialogButtonBox::RejectRole);
  QPushButton* const agree =
      yes.isEmpty() ? nullptr : buttons->addButton(yes, QDialogButtonBox::AcceptRole);
  (has_field_ ? agree : no)->setDefault(true);
  if (!has_field_) no->setFocus();
  connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
  connect(buttons, &QDialogButtonBox::accepted, this, [this, check = std::move(may_accept)] {
    if (!check || check()) accept();
  });
  const int width = fontMetrics().averageCharWidth() * 72;
  resize(width, column_->totalHeightForWidth(width));
  open();
}

}  // namespace ediseal::desk

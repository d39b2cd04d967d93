// Preloaded into ediseal-desk, this stands in for a person with a keyboard and a screen reader. It
// takes one command at a time from the file $DESK_PROBE/ask, and answers in $DESK_PROBE/reply.
//
//   press KEYS   such as Ctrl+S        type TEXT      drop FILE
//   read         what a screen reader finds in the front window
//   focus        the name of what has the focus       picture FILE

#include <QtTest/qtestkeyboard.h>
#include <QAccessible>
#include <QApplication>
#include <QDropEvent>
#include <QFile>
#include <QMainWindow>
#include <QMimeData>
#include <QPainter>
#include <QSaveFile>
#include <QTimer>
#include <map>

namespace {

QWidget* main_window() {
  for (QWidget* each : QApplication::topLevelWidgets()) {
    if (each->isVisible() && each->inherits("QMainWindow")) return each;
  }
  return nullptr;
}

QWidget* front_window() {
  if (QApplication::activePopupWidget() != nullptr) return QApplication::activePopupWidget();
  return QApplication::activeModalWidget() != nullptr ? QApplication::activeModalWidget()
                                                      : main_window();
}

/// The first rows of a table or a list, with a star before the chosen one.
QString read_rows(QAccessibleInterface& part) {
  // Qt tells a table of changes only while a real screen reader is connected.
  QAccessibleTableInterface& table = *part.tableInterface();
  QAccessibleTableModelChangeEvent reset(&part, QAccessibleTableModelChangeEvent::ModelReset);
  table.modelChange(&reset);
  QString text;
  for (int row = 0; row < std::min(table.rowCount(), 30); ++row) {
    QStringList cells;
    for (int column = 0; column < table.columnCount(); ++column)
      cells << table.cellAt(row, column)->text(QAccessible::Name);
    text += (table.cellAt(row, 0)->state().selected != 0 ? "* " : "- ") + cells.join(" | ") + "\n";
  }
  return text;
}

QString read_part(QAccessibleInterface& part) {
  const QAccessible::State state = part.state();
  const QString name = part.text(QAccessible::Name);
  if (state.invisible != 0 || part.role() == QAccessible::MenuBar ||
      part.role() == QAccessible::ScrollBar)
    return {};
  if (part.role() == QAccessible::Button)
    return "[" + name + (state.disabled != 0 ? "] disabled\n" : "]\n");
  const bool is_field = part.role() == QAccessible::EditableText;
  if (is_field || part.tableInterface() != nullptr)
    return (name.isEmpty() ? "UNNAMED" : "<" + name + ">") + "\n" +
           (is_field ? part.text(QAccessible::Value) + "\n" : read_rows(part));
  QString text = part.role() == QAccessible::StaticText ? name + "\n" : "";
  std::multimap<std::pair<int, int>, QAccessibleInterface*> by_place;
  for (int index = 0; index < part.childCount(); ++index) {
    QAccessibleInterface* const child = part.child(index);
    by_place.insert({{child->rect().top(), child->rect().left()}, child});
  }
  for (const auto& [place, child] : by_place) text += read_part(*child);
  return text;
}

/// Without a window manager, a dialog has neither a frame nor a place. The picture gives it both.
void take_picture(const QString& file) {
  QWidget* const back = main_window() != nullptr ? main_window() : front_window();
  QPixmap picture = back->grab();
  if (front_window() != back) {
    const QPixmap dialog = front_window()->grab();
    QRect place = dialog.rect();
    place.moveCenter(picture.rect().center());
    QPainter painter(&picture);
    painter.fillRect(picture.rect(), QColor(0, 0, 0, 70));
    painter.fillRect(place.adjusted(-1, -1, 1, 1), Qt::darkGray);
    painter.drawPixmap(place, dialog);
  }
  picture.save(file);
}

void drop_file(const QString& file) {
  QMimeData data;
  data.setUrls({QUrl::fromLocalFile(file)});
  QDragEnterEvent enter({50, 50}, Qt::CopyAction, &data, Qt::LeftButton, {});
  QApplication::sendEvent(main_window(), &enter);
  QDropEvent drop({50, 50}, Qt::CopyAction, &data, Qt::LeftButton, {});
  if (enter.isAccepted()) QApplication::sendEvent(main_window(), &drop);
}

QString obey(const QString& verb, const QString& rest) {
  QWindow* const window = front_window()->windowHandle();
  if (verb == "press") QTest::keySequence(window, QKeySequence(rest));
  if (verb == "drop") drop_file(rest);
  if (verb == "picture") take_picture(rest);
  if (verb == "type") {
    for (const QChar c : rest)
      QTest::sendKeyEvent(QTest::Click, window, Qt::Key_unknown, QString(c), {});
  }
  if (verb == "focus")
    return QAccessible::queryAccessibleInterface(QApplication::focusWidget())
               ->text(QAccessible::Name) +
           "\n";
  return verb == "read" ? read_part(*QAccessible::queryAccessibleInterface(front_window())) : "";
}

void look_for_command() {
  QWidget* const front = front_window();
  if (front == nullptr) return;
  // A window manager would give the focus to the front window.
  if (!front->isActiveWindow() && QApplication::activePopupWidget() == nullptr)
    return front->activateWindow();
  const QString folder = qEnvironmentVariable("DESK_PROBE");
  QFile ask(folder + "/ask");
  if (!ask.open(QIODevice::ReadOnly)) return;
  const QString command = QString::fromUtf8(ask.readAll());
  ask.remove();
  QSaveFile reply(folder + "/reply");
  reply.open(QIODevice::WriteOnly);
  reply.write(obey(command.section(' ', 0, 0), command.section(' ', 1)).toUtf8());
  reply.commit();
}

void start_probe() {
  QTimer::singleShot(0, [] {
    auto* const timer = new QTimer(QCoreApplication::instance());
    QObject::connect(timer, &QTimer::timeout, look_for_command);
    timer->start(10);
  });
}

}  // namespace

Q_COREAPP_STARTUP_FUNCTION(start_probe)

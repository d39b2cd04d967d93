#include <QActionGroup>
#include <QCloseEvent>
#include <QCoreApplication>
#include <QMenuBar>
#include <QMimeData>
#include <QSplitter>
#include <QTimer>

#include "ediseal/engine/desk/window.h"

namespace ediseal::desk {
namespace {

std::filesystem::path dropped_path(const QMimeData& data) {
  const QList<QUrl> urls = data.urls();
  return urls.size() == 1 && urls.front().isLocalFile()
             ? QFile::encodeName(urls.front().toLocalFile()).toStdString()
             : "";
}

void show_help(QWidget* parent) {
  auto* const dialog = new Question(parent, say("Help"));
  dialog->add_text(
      say("Choose a file in the list, check its payments and warnings, and then sign or refuse it. "
          "When enough people have signed, the file goes to the bank, and the list shows the "
          "bank's answer."));
  dialog->add_text(
      say("Tab moves between the parts of the window, and the arrow keys move within a list. The "
          "menus show the other keys."));
  dialog->add_text(say(
      "In amounts, a point stands before the decimals. Dates are written as year, month and day."));
  dialog->add_text(say(
      "This is ediseal-desk %1. Its Czech and Ukrainian texts were translated by a language model.",
      QCoreApplication::applicationVersion().toStdString()));
  dialog->ask({});
}

}  // namespace

Window::Window(Desk& desk)
    : desk_(desk),
      card_bar_(new Banner(say("Your card"))),
      trouble_bar_(new Banner(say("Trouble with the office"))),
      outcome_bar_(new Banner(say("The last action"))),
      office_part_(new QWidget),
      office_title_(plain_label()),
      list_view_(row_table(say("The office's files"))),
      list_(new FileList(this)),
      file_view_(new FileView),
      hint_(plain_label()),
      add_button_(new QPushButton(say("Add to the office"))),
      refuse_button_(new QPushButton(say("Refuse…"))),
      sign_button_(new QPushButton) {
  setWindowTitle(say("Payment desk"));
  setAttribute(Qt::WA_DeleteOnClose);
  setAcceptDrops(true);
  build_menus();
  build_body();
  resize(1280, 820);
  restoreGeometry(desk_.preferences.value("geometry").toByteArray());
  present();
  if (!desk_.opened.empty()) open_file(desk_.opened);

  auto* const timer = new QTimer(this);
  connect(timer, &QTimer::timeout, this, &Window::poll);
  timer->start(std::chrono::seconds(1));
  poll();
}

void Window::build_menus() {
  QMenu* const file = menuBar()->addMenu(say("&File"));
  file->addAction(say("Open a file…"), QKeySequence("Ctrl+O"), this, [this] {
    auto* const dialog = new QFileDialog(this, say("Open a file"));
    dialog->setFileMode(QFileDialog::ExistingFile);
    pick(dialog, [this](const std::filesystem::path& path) { open_file(path); });
  });
  file->addAction(say("Open the office's folder…"), QKeySequence("Ctrl+Shift+O"), this, [this] {
    auto* const dialog = new QFileDialog(this, say("Open the office's folder"));
    dialog->setFileMode(QFileDialog::Directory);
    pick(dialog, [this](const std::filesystem::path& path) { open_office(path); });
  });
  file->addSeparator();
  sign_action_ = file->addAction(QString(), QKeySequence("Ctrl+S"), this, &Window::press_sign);
  refuse_action_ = file->addAction(say("Refuse…"), QKeySequence("Ctrl+R"), this, &Window::refuse);
  file->addSeparator();
  file->addAction(say("Quit"), QKeySequence("Ctrl+Q"), this, &QWidget::close);

  QMenu* const view = menuBar()->addMenu(say("&View"));
  view->addAction(say("Go to the list of files"), QKeySequence("Ctrl+L"), list_view_,
                  qOverload<>(&QWidget::setFocus));
  view->addAction(say("Search the payments"), QKeySequence("Ctrl+F"), file_view_,
                  &FileView::focus_search);
  view->addAction(say("Raw segments"), QKeySequence("Ctrl+U"), file_view_,
                  &FileView::toggle_segments);

  pin_action_ = menuBar()
                    ->addMenu(say("&Card"))
                    ->addAction(say("Change the PIN…"), QKeySequence("Ctrl+Shift+P"), this,
                                &Window::change_pin);

  QMenu* const tongues = menuBar()->addMenu(say("&Language"));
  auto* const group = new QActionGroup(this);
  for (const Language& language : languages) {
    QAction* const action = tongues->addAction(
        language.own_name, this, [this, language] { change_language(language.code); });
    action->setCheckable(true);
    action->setChecked(present_language() == language.code);
    action->setActionGroup(group);
  }
  menuBar()->addMenu(say("&Help"))->addAction(say("Help"), QKeySequence("F1"), this, [this] {
    show_help(this);
  });
}

void Window::build_body() {
  list_view_->setModel(list_);
  connect(list_view_->selectionModel(), &QItemSelectionModel::selectionChanged, this, [this] {
    const QModelIndexList rows = list_view_->selectionModel()->selectedRows();
    if (following_ || rows.isEmpty()) return;
    outcome_bar_->tell(Tone::plain, {});
    choose(list_->files().at(static_cast<std::size_t>(rows.front().row())));
  });
  auto* const office_column = new QVBoxLayout(office_part_);
  office_column->setContentsMargins(0, 0, 0, 0);
  office_column->addWidget(office_title_);
  office_column->addWidget(list_view_);
  auto* const halves = new QSplitter(Qt::Vertical);
  halves->addWidget(office_part_);
  halves->addWidget(file_view_);
  halves->setChildrenCollapsible(false);
  halves->setSizes({2900, 7100});

  auto* const buttons = new QHBoxLayout;
  hint_->setAlignment(Qt::AlignRight | Qt::AlignVCenter);
  buttons->addWidget(hint_, 1);
  for (QPushButton* button : {add_button_, refuse_button_, sign_button_}) {
    button->setMinimumSize(std::max(150, button->sizeHint().width()), 36);
    buttons->addWidget(button);
  }
  QFont bold = sign_button_->font();
  bold.setBold(true);
  sign_button_->setFont(bold);
  connect(add_button_, &QPushButton::clicked, this, &Window::add_to_office);
  connect(refuse_button_, &QPushButton::clicked, this, &Window::refuse);
  connect(sign_button_, &QPushButton::clicked, this, &Window::press_sign);

  setCentralWidget(new QWidget);
  auto* const column = new QVBoxLayout(centralWidget());
  column->addWidget(card_bar_);
  column->addWidget(trouble_bar_);
  column->addWidget(halves, 1);
  column->addWidget(outcome_bar_);
  column->addLayout(buttons);
  list_view_->setFocus();
}

void Window::change_language(const QString& code) {
  if (busy_) return;
  use_language(code);
  desk_.preferences.setValue("language", code);
  desk_.preferences.setValue("geometry", saveGeometry());
  auto* const next = new Window(desk_);
  if (shown_ && shown_->listed) next->wanted_ = shown_->listed->file.name;
  next->show();
  close();
}

void Window::dragEnterEvent(QDragEnterEvent* event) {
  if (!busy_ && !dropped_path(*event->mimeData()).empty()) event->acceptProposedAction();
}

void Window::dropEvent(QDropEvent* event) {
  const std::filesystem::path path = dropped_path(*event->mimeData());
  // A drop that was accepted as a move would make the file manager delete the file.
  event->setDropAction(Qt::CopyAction);
  event->accept();
  std::error_code unreadable;
  is_directory(path, unreadable) ? open_office(path) : open_file(path);
}

void Window::closeEvent(QCloseEvent* event) {
  // An action may still need this window for its PIN dialog.
  event->setAccepted(!busy_);
  desk_.preferences.setValue("geometry", saveGeometry());
}

}  // namespace ediseal::desk

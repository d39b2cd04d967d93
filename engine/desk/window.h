#pragma once

#include <QAction>
#include <QFileDialog>
#include <QMainWindow>
#include <QPushButton>
#include <QSettings>
#include <filesystem>
#include <optional>

#include "ediseal/engine/desk/file_list.h"
#include "ediseal/engine/desk/file_view.h"
#include "ediseal/engine/desk/pin_dialogs.h"
#include "ediseal/engine/desk/worker.h"

namespace ediseal::desk {

/// What outlives the window, which is made anew when the language changes.
struct Desk {
  explicit Desk(const std::filesystem::path& home);

  Session session;  ///< Only the worker's jobs touch it.
  QSettings preferences;
  std::filesystem::path office;  ///< Empty while none is open.
  std::filesystem::path
      opened;  ///< A file outside the office that is shown; empty if there is none.
  Worker worker;
};

/// The teller's window. window_layout.cpp builds it, window.cpp keeps it up to date, and
/// window_actions.cpp does what the teller asks.
class Window final : public QMainWindow {
 public:
  explicit Window(Desk& desk);

  void open_office(const std::filesystem::path& folder);
  void open_file(const std::filesystem::path& path);

 private:
  /// The file that is on the screen.
  struct Shown {
    std::string name;
    std::optional<office::ListedFile> listed;  ///< Nothing for a file outside the office.
    ReviewPtr review;                          ///< Null while it is being read.
    bool replaced;                             ///< Its content changed while it was on the screen.
  };

  /// How an action has ended, and which of the office's files to show now.
  struct Outcome {
    News news;
    std::string file;
    std::filesystem::path opened;
  };

  void build_menus();
  void build_body();
  void change_language(const QString& code);
  void dragEnterEvent(QDragEnterEvent* event) override;
  void dropEvent(QDropEvent* event) override;
  void closeEvent(QCloseEvent* event) override;

  void poll();
  void take_listing(const office::Listing& listing);
  void choose(const office::ListedFile& listed);
  void load(const std::function<ReviewPtr()>& read);
  void present();
  void update_actions();
  [[nodiscard]] std::vector<Phrase> further_warnings() const;

  void pick(QFileDialog* dialog, const std::function<void(const std::filesystem::path&)>& use);
  void press_sign();
  void sign(const Shown& shown);
  void refuse();
  void add_to_office();
  void change_pin();
  /// Runs one action at a time. `undone` is the title over the reason if it fails.
  void act(const QString& undone, const std::shared_ptr<PinDialogs>& pins,
           const std::function<Outcome()>& job);
  void tell_failure(const QString& title, const Phrase& reason);

  Desk& desk_;
  CardState card_;
  std::optional<Shown> shown_;
  std::uint64_t loads_ = 0;  ///< Only the result of the latest reading is shown.
  bool polling_ = false;
  bool busy_ = false;
  bool following_ = false;  ///< The list's selection is being moved by the program.
  bool first_listing_ = true;
  std::string wanted_;  ///< The file to choose in the next listing.

  Banner* card_bar_;
  Banner* trouble_bar_;
  Banner* outcome_bar_;
  QWidget* office_part_;
  QLabel* office_title_;
  QTableView* list_view_;
  FileList* list_;
  FileView* file_view_;
  QLabel* hint_;
  QPushButton* add_button_;
  QPushButton* refuse_button_;
  QPushButton* sign_button_;
  QAction* sign_action_ = nullptr;
  QAction* refuse_action_ = nullptr;
  QAction* pin_action_ = nullptr;
};

}  // namespace ediseal::desk

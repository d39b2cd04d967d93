#include "ediseal/engine/desk/window.h"

#include <QHeaderView>
#include <QScopedValueRollback>
#include <QScrollBar>

#include "ediseal/edifact/charset.h"

namespace ediseal::desk {

Desk::Desk(const std::filesystem::path& home)
    : session(home),
      preferences(QFile::decodeName((home / "desk.ini").c_str()), QSettings::IniFormat) {
  if (!preferences.contains("version")) preferences.setValue("version", 1);
}

void Window::open_office(const std::filesystem::path& folder) {
  desk_.worker.run(
      this,
      [&session = desk_.session, folder] {
        session.open_office(folder);
        return std::filesystem::canonical(folder);
      },
      [this](const std::filesystem::path& opened) {
        desk_.office = opened;
        desk_.preferences.setValue("office", QFile::decodeName(opened.c_str()));
        first_listing_ = true;
        shown_.reset();
        list_->update({});
        present();
        // The office's terms decide how the signatures of an opened file count.
        if (!desk_.opened.empty()) open_file(desk_.opened);
        list_view_->setFocus();
        poll();
      },
      [this](const std::exception_ptr& error) {
        tell_failure(say("The office's folder cannot be opened"), explain_failure(error));
      });
}

void Window::open_file(const std::filesystem::path& path) {
  std::error_code unreadable;
  const std::filesystem::path folder =
      std::filesystem::weakly_canonical(path, unreadable).parent_path();
  if (const int row = list_->row_named(path.filename());
      row >= 0 && folder.parent_path() == desk_.office) {
    list_view_->selectRow(row);
    return;
  }
  desk_.opened = path;
  list_view_->selectionModel()->clear();
  shown_.emplace().name = path.filename();
  load([&session = desk_.session, path] { return session.review(path); });
}

void Window::poll() {
  if (busy_ || std::exchange(polling_, true)) return;
  desk_.worker.run(
      this, [&session = desk_.session] { return session.look_at_card(); },
      [this](const CardState& card) {
        card_ = card;
        const News news = news_of(card);
        card_bar_->tell(news.tone, spell(news.text));
        update_actions();
      },
      [](const std::exception_ptr& /*never*/) {});
  desk_.worker.run(
      this, [&session = desk_.session] { return session.list(); },
      [this](const office::Listing& listing) {
        polling_ = false;
        take_listing(listing);
      },
      [this](const std::exception_ptr& error) {
        polling_ = false;
        trouble_bar_->tell(Tone::stop,
                           say("The list is not up to date. %1", explain_failure(error)));
      });
}

void Window::take_listing(const office::Listing& listing) {
  if (busy_ || desk_.office.empty()) return;
  trouble_bar_->tell(Tone::stop, spell(Phrase::of_list(listing.troubles, " ")));
  const int scrolled = list_view_->verticalScrollBar()->value();
  const QScopedValueRollback by_program(following_, true);
  if (!list_->update(listing.files) && wanted_.empty() && !first_listing_) return;
  fit_columns(*list_view_);
  list_view_->verticalScrollBar()->setValue(scrolled);

  // The desk never moves on to another file by itself, since the teller may be about to press Sign.
  int row = shown_ && shown_->listed ? list_->row_of(*shown_->listed) : -1;
  if (std::exchange(first_listing_, false) && !shown_ && !list_->files().empty()) row = 0;
  if (const int wanted = list_->row_named(std::exchange(wanted_, {})); wanted >= 0) row = wanted;
  if (row >= 0) {
    list_view_->selectRow(row);
    choose(list_->files().at(static_cast<std::size_t>(row)));
    return;
  }
  if (desk_.opened.empty()) shown_.reset();
  present();
}

void Window::choose(const office::ListedFile& listed) {
  desk_.opened.clear();
  const bool follows = following_ && shown_ && shown_->listed;
  if (follows && shown_->listed->file == listed.file && shown_->listed->version == listed.version) {
    shown_->listed = listed;
    present();
    return;
  }
  if (!follows) shown_.emplace();
  shown_->name = listed.file.given_name();
  shown_->listed = listed;
  load([&session = desk_.session, file = listed.file] { return session.review(file); });
}

void Window::load(const std::function<ReviewPtr()>& read) {
  present();
  const std::uint64_t number = ++loads_;
  desk_.worker.run(
      this, read,
      [this, number](const ReviewPtr& review) {
        if (number != loads_ || !shown_) return;
        // A file that has just moved on cannot be read in its old place, and the next listing finds
        // it.
        if (shown_->listed && shown_->listed->overview->content != review->overview.content &&
            review->bytes.empty())
          return;
        if (shown_->review && shown_->review->overview.content != review->overview.content)
          shown_->replaced = true;
        shown_->review = review;
        present();
      },
      [this, number](const std::exception_ptr& error) {
        if (number != loads_) return;
        shown_.reset();
        present();
        file_view_->show_nothing(spell(explain_failure(error)));
      });
}

std::vector<Phrase> Window::further_warnings() const {
  std::vector<Phrase> warnings;
  if (shown_->replaced)
    warnings.push_back(
        words("the file was replaced while you were looking at it, so check it again"));
  const Phrase twin = shown_->listed ? shown_->listed->twin_warning
                                     : twin_warning(shown_->review->overview, list_->files());
  if (!twin.empty()) warnings.push_back(twin);
  return warnings;
}

void Window::present() {
  office_part_->setVisible(!desk_.office.empty());
  const auto open = std::ranges::count_if(list_->files(), &office::ListedFile::is_open);
  office_title_->setText(say("Files that wait in the folder %1: %2",
                             edifact::display(desk_.office.filename().string()),
                             std::to_string(open)));
  update_actions();
  if (shown_ && shown_->review) {
    News news{Tone::stop, Phrase::of_list(shown_->review->overview.obstacles, "\n")};
    if (shown_->listed && shown_->listed->file.stage >= office::Stage::ready)
      news = {tone_of(*shown_->listed), shown_->listed->explanation()};
    if (!shown_->listed && news.text.empty() && !desk_.office.empty())
      news = {Tone::plain, words("This file is not in the office. Add it if your colleagues are to "
                                 "sign it, and the bank is to get it.")};
    file_view_->show_file(shown_->name, shown_->review, news, further_warnings());
  } else if (shown_) {
    file_view_->show_nothing(say("The file is being read…"));
  } else if (desk_.office.empty()) {
    file_view_->show_nothing(say(
        "Drop a payment file here, or use the File menu to open a file or your office's folder."));
  } else {
    file_view_->show_nothing(
        list_->files().empty()
            ? say("Nothing waits for a signature. New files appear here by themselves.")
            : say("Choose a file in the list."));
  }
}

void Window::update_actions() {
  const bool loaded = shown_ && shown_->review;
  const bool in_office = loaded && shown_->listed;
  const bool open = loaded && (!in_office || shown_->listed->file.stage < office::Stage::ready);
  const bool sound = open && shown_->review->overview.obstacles.empty();
  const bool complete =
      in_office && sound && shown_->review->overview.signatures.progress().is_complete();
  const Phrase objection =
      sound && !complete ? card_objection(card_, shown_->review->overview) : Phrase();

  hint_->setText(busy_ ? say("Please wait, and leave the card in the reader…") : spell(objection));
  sign_action_->setText(complete ? say("Send to the bank…") : say("Sign…"));
  sign_action_->setEnabled(!busy_ && sound && objection.empty());
  refuse_action_->setEnabled(!busy_ && in_office && shown_->listed->is_open());
  pin_action_->setEnabled(!busy_ && card_.present && !card_.info.pin_locked);
  sign_button_->setText(sign_action_->text());
  sign_button_->setEnabled(sign_action_->isEnabled());
  sign_button_->setAccessibleDescription(hint_->text());
  refuse_button_->setEnabled(refuse_action_->isEnabled());
  refuse_button_->setVisible(!desk_.office.empty() && (!loaded || in_office));
  add_button_->setVisible(loaded && !in_office && !desk_.office.empty());
  add_button_->setEnabled(!busy_ && sound);
}

}  // namespace ediseal::desk

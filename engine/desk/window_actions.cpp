#include "ediseal/edifact/charset.h"
#include "ediseal/engine/desk/window.h"

namespace ediseal::desk {
namespace {

/// What a dialog repeats of the file that it is about.
QStringList summary_lines(const std::string& name, const office::Overview& overview) {
  return {
      spell(headline(overview)),
      spell(Phrase::of_list({words("File: %1", edifact::display(name)),
                             overview.totals.messages == 0 ? Phrase() : facts_line(overview, "\n")},
                            "\n"))};
}

void add_summary(Question& dialog, const QStringList& lines) {
  for (const QString& line : lines) dialog.add_text(line, line == lines.front());
}

News after_signing(const office::OfficeFile& file) {
  if (file.stage == office::Stage::waiting)
    return {Tone::good,
            words("You have signed the file. It now waits for a colleague's signature.")};
  if (file.stage == office::Stage::sent)
    return {Tone::good, words("The file has all its signatures, and is on its way to the bank.")};
  return {Tone::warning, words("The file has all its signatures. It goes to the gateway as soon as "
                               "that can be reached.")};
}

}  // namespace

void Window::pick(QFileDialog* dialog,
                  const std::function<void(const std::filesystem::path&)>& use) {
  dialog->setAttribute(Qt::WA_DeleteOnClose);
  connect(dialog, &QFileDialog::fileSelected, this,
          [use](const QString& path) { use(QFile::encodeName(path).toStdString()); });
  dialog->open();
}

void Window::press_sign() {
  if (!sign_action_->isEnabled()) return;
  // From here on, the action is about this copy, whatever happens to the list.
  const Shown shown = *shown_;
  const office::Overview& overview = shown.review->overview;
  const bool complete = shown.listed && overview.signatures.progress().is_complete();
  const std::size_t warnings = shown.review->warnings.size() + further_warnings().size();
  if (warnings == 0 && !complete) return sign(shown);

  auto* const dialog =
      new Question(this, complete ? say("Send to the bank") : say("Sign the file"));
  add_summary(*dialog, summary_lines(shown.name, overview));
  constexpr std::size_t most_repeated = 3;
  std::vector<Phrase> first = further_warnings();
  for (std::size_t at = 0; at < shown.review->warnings.size() && first.size() < most_repeated; ++at)
    first.push_back(placed_warning(*shown.review, shown.review->warnings[at]));
  for (const Phrase& warning : first) dialog->add_banner(Tone::warning, spell_sentence(warning));
  if (warnings != 0)
    dialog->add_text(
        say("Warnings about this file: %1. Go on only if you know the reason for each.",
            std::to_string(warnings)));
  connect(dialog, &QDialog::accepted, this, [this, shown, complete] {
    if (!complete) return sign(shown);
    act(say("The file was not sent"), nullptr, [&session = desk_.session, shown] {
      const office::OfficeFile file = session.send(shown.listed->file, *shown.review);
      return Outcome{after_signing(file), file.name};
    });
  });
  dialog->ask(complete ? say("Send to the bank") : say("Sign in spite of the warnings"));
}

void Window::sign(const Shown& shown) {
  const auto pins = std::make_shared<PinDialogs>(
      this,
      PinDialogs::Purpose{say("Sign the file"), summary_lines(shown.name, shown.review->overview),
                          say("Sign"), say("The PIN of %1:", card_.holder())});
  if (shown.listed) {
    act(say("Nothing was signed"), pins, [&session = desk_.session, shown, pins] {
      const office::OfficeFile file = session.sign(shown.listed->file, *shown.review, pins);
      return Outcome{after_signing(file), file.name};
    });
    return;
  }
  std::filesystem::path proposal = std::filesystem::absolute(desk_.opened);
  proposal.replace_filename(proposal.stem().string() + "-signed" + proposal.extension().string());
  auto* const dialog =
      new QFileDialog(this, say("Save the signed file as"), QFile::decodeName(proposal.c_str()));
  dialog->setAcceptMode(QFileDialog::AcceptSave);
  pick(dialog, [this, shown, pins](const std::filesystem::path& target) {
    act(say("Nothing was signed"), pins, [&session = desk_.session, shown, pins, target] {
      session.sign_into(target, *shown.review, pins);
      return Outcome{
          .news = {Tone::good, words("The signed file is saved as %1. It has not been sent.",
                                     edifact::display(target.string()))},
          .opened = target};
    });
  });
}

void Window::refuse() {
  if (!refuse_action_->isEnabled()) return;
  const Shown shown = *shown_;
  auto* const dialog = new Question(this, say("Refuse the file"));
  const QStringList lines = summary_lines(shown.name, shown.review->overview);
  add_summary(*dialog, shown.review->rows.empty() ? lines.mid(1, 1) : lines);
  dialog->add_text(say(
      "A refused file is not sent. If the same payments come again, the desk shows your reason."));
  auto* const reason = new QLineEdit;
  reason->setMaxLength(500);
  dialog->add_field(say("The reason, for your colleagues and for whoever made the file:"), reason);
  connect(dialog, &QDialog::accepted, this, [this, shown, reason] {
    act(say("The file was not refused"), nullptr,
        [&session = desk_.session, shown, text = reason->text().trimmed().toStdString()] {
          return Outcome{{Tone::good, words("You have refused the file.")},
                         session.refuse(shown.listed->file, *shown.review, text).name};
        });
  });
  dialog->ask(say("Refuse the file"), [reason] { return !reason->text().trimmed().isEmpty(); });
}

void Window::add_to_office() {
  act(say("The file was not added"), nullptr, [&session = desk_.session, shown = *shown_] {
    return Outcome{{Tone::good, words("The file now waits in the office.")},
                   session.add(shown.name, *shown.review).name};
  });
}

void Window::change_pin() {
  const auto pins = std::make_shared<PinDialogs>(
      this, PinDialogs::Purpose{say("Change the PIN"),
                                {say("The card of %1 is in the reader.", card_.holder())},
                                say("Next"),
                                say("The present PIN:")});
  act(say("The PIN was not changed"), pins,
      [&session = desk_.session, pins, lengths = token::pin_lengths(card_.info)] {
        session.change_pin(pins, [&] { return pins->new_pin(lengths); });
        return Outcome{{Tone::good, words("Your PIN is changed.")}};
      });
}

void Window::act(const QString& undone, const std::shared_ptr<PinDialogs>& pins,
                 const std::function<Outcome()>& job) {
  if (std::exchange(busy_, true)) return;
  // The buttons are disabled for a while, and would pass the focus on to whatever comes next.
  if (list_view_->isVisible()) list_view_->setFocus();
  outcome_bar_->tell(Tone::plain, {});
  update_actions();
  const auto finish = [this, pins] {
    if (pins) pins->close();
    busy_ = false;
    update_actions();
    poll();
  };
  desk_.worker.run(
      this, job,
      [this, finish](const Outcome& outcome) {
        wanted_ = outcome.file;
        // What is on the screen is out of date, and must not be acted on a second time.
        if (!outcome.file.empty()) {
          desk_.opened.clear();
          shown_.emplace();
          present();
        }
        if (!outcome.opened.empty()) open_file(outcome.opened);
        outcome_bar_->tell(outcome.news.tone, spell(outcome.news.text));
        finish();
      },
      [this, finish, undone](const std::exception_ptr& error) {
        finish();
        const Phrase reason = explain_failure(error);
        outcome_bar_->tell(reason.empty() ? Tone::plain : Tone::stop, undone + ".");
        if (!reason.empty()) tell_failure(undone, reason);
      });
}

void Window::tell_failure(const QString& title, const Phrase& reason) {
  auto* const dialog = new Question(this, title);
  dialog->add_text(title, true);
  dialog->add_banner(Tone::stop, spell(reason));
  dialog->ask({});
}

}  // namespace ediseal::desk

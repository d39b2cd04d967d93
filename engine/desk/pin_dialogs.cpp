#include "ediseal/engine/desk/pin_dialogs.h"

#include <future>

#include "ediseal/engine/desk/pin_field.h"

namespace ediseal::desk {

Phrase tries_warning(bool tried_before, bool final_try) {
  if (final_try) return words("This is the last try: one more wrong PIN locks the card.");
  return tried_before ? words("A wrong PIN was entered before. A few more will lock the card.")
                      : Phrase();
}

token::Secret PinDialogs::wait_for(const std::function<Question*(const Reply&)>& open) {
  if (cancelled_) throw Cancelled();  // Each of the token's threads may come to ask.
  const auto entered = std::make_shared<token::Secret>();
  const auto closed = std::make_shared<std::promise<void>>();
  QMetaObject::invokeMethod(
      window_,
      [&open, entered, closed] {
        Question* const dialog = open([entered](token::Secret pin) { *entered = std::move(pin); });
        QObject::connect(dialog, &QObject::destroyed, [closed] { closed->set_value(); });
      },
      Qt::QueuedConnection);
  closed->get_future().wait();
  cancelled_ = entered->size() == 0;
  if (cancelled_) throw Cancelled();
  return std::move(*entered);
}

Question* PinDialogs::begin_dialog(const token::PinRequest& request) const {
  auto* const dialog = new Question(window_, purpose_.title);
  for (const QString& line : purpose_.lines) dialog->add_text(line, line == purpose_.lines.front());
  if (const Phrase warning = tries_warning(request.tried_before, request.final_try);
      !warning.empty())
    dialog->add_banner(request.final_try ? Tone::stop : Tone::warning, spell(warning));
  return dialog;
}

token::Secret PinDialogs::pin(const token::PinRequest& request) {
  return wait_for([&](const Reply& reply) {
    Question* const dialog = begin_dialog(request);
    auto* const field = new PinField;
    dialog->add_field(request.role == token::PinRole::key
                          ? say("The signature PIN, which may differ from the card's PIN:")
                          : purpose_.label,
                      field);
    dialog->ask(purpose_.button, [field, reply] {
      if (field->text().isEmpty()) return false;
      reply(field->value());
      return true;
    });
    return dialog;
  });
}

void PinDialogs::use_pinpad(const token::PinRequest& request) {
  QMetaObject::invokeMethod(
      window_,
      [this, request] {
        close();
        keypad_notice_ = begin_dialog(request);
        keypad_notice_->add_banner(
            Tone::plain,
            request.role == token::PinRole::key
                ? say("Enter the signature PIN on the reader's keypad. To stop, press Cancel "
                      "there.")
                : say("Enter the PIN on the reader's keypad. To stop, press Cancel there."));
        keypad_notice_->ask({});
      },
      Qt::BlockingQueuedConnection);
}

token::Secret PinDialogs::new_pin(token::PinLengths lengths) {
  return wait_for([&](const Reply& reply) {
    auto* const dialog = new Question(window_, purpose_.title);
    const QString rule = say("The new PIN must have %1 to %2 characters.",
                             std::to_string(lengths.least), std::to_string(lengths.most));
    auto* const advice = new Banner(say("Advice"));
    dialog->layout()->addWidget(advice);
    advice->tell(Tone::plain, rule);
    auto* const first = new PinField;
    auto* const second = new PinField;
    dialog->add_field(say("The new PIN:"), first);
    dialog->add_field(say("The new PIN again:"), second);
    dialog->ask(say("Change the PIN"), [=] {
      const bool fits = lengths.admit(first->value());
      if (fits && first->value() == second->value()) {
        reply(first->value());
        return true;
      }
      if (fits && second->text().isEmpty()) {
        second->setFocus();
        return false;
      }
      advice->tell(Tone::stop, fits ? say("The two entries differ. Type both again.") : rule);
      first->wipe();
      second->wipe();
      first->setFocus();
      return false;
    });
    return dialog;
  });
}

void PinDialogs::close() {
  if (keypad_notice_ != nullptr) keypad_notice_->reject();
}

}  // namespace ediseal::desk

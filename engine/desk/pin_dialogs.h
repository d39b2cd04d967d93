#pragma once

#include <QPointer>
#include <QStringList>
#include <atomic>
#include <stdexcept>

#include "ediseal/engine/desk/widgets.h"
#include "ediseal/token/administration.h"

namespace ediseal::desk {

/// Ends an action because the teller has closed the PIN dialog.
class Cancelled : public std::runtime_error {
 public:
  Cancelled() : std::runtime_error("cancelled") {}
};

/// Asks the teller for the PINs of one action. The token calls it on the worker's threads, which
/// then wait while the dialog is open.
class PinDialogs final : public token::PinSource {
 public:
  /// What the PIN is for. The first line of `lines` is shown in bold.
  struct Purpose {
    QString title;
    QStringList lines;
    QString button;
    QString label;
  };

  /// `window` must outlive the action.
  PinDialogs(QWidget* window, Purpose purpose) : window_(window), purpose_(std::move(purpose)) {}

  [[nodiscard]] token::Secret pin(const token::PinRequest& request) override;
  [[nodiscard]] bool attended(token::PinRole /*role*/) const override { return true; }
  void use_pinpad(const token::PinRequest& request) override;

  /// Asks twice for a new PIN, until it has a length that the card takes.
  [[nodiscard]] token::Secret new_pin(token::PinLengths lengths);

  /// Closes the notice about the keypad. It is called on the window's thread when the action ends.
  void close();

 private:
  using Reply = std::function<void(token::Secret)>;

  [[nodiscard]] token::Secret wait_for(const std::function<Question*(const Reply&)>& open);
  [[nodiscard]] Question* begin_dialog(const token::PinRequest& request) const;

  QWidget* window_;
  Purpose purpose_;
  QPointer<Question> keypad_notice_;
  std::atomic<bool> cancelled_ = false;
};

/// A warning about the tries that are left; empty if no wrong PIN has been entered.
[[nodiscard]] Phrase tries_warning(bool tried_before, bool final_try);

}  // namespace ediseal::desk

#include "ediseal/engine/desk/pin_field.h"

#include <QKeyEvent>
#include <QStringEncoder>

namespace ediseal::desk {
namespace {

constexpr std::size_t pin_capacity = 256;

}  // namespace

PinField::PinField() : typed_(pin_capacity) {
  setEchoMode(QLineEdit::Password);
  setContextMenuPolicy(Qt::NoContextMenu);
  setAcceptDrops(false);
}

token::Secret PinField::value() const { return token::Secret(typed_.expose().first(size_)); }

void PinField::wipe() {
  typed_ = token::Secret(pin_capacity);
  size_ = 0;
  clear();
}

void PinField::keyPressEvent(QKeyEvent* event) {
  if (event->key() == Qt::Key_Backspace && size_ != 0) {
    // A character ends where UTF-8's continuation bytes do.
    while (size_ != 0 && (std::exchange(typed_.expose()[--size_], 0) & 0xC0U) == 0x80U) {
    }
    setText(text().chopped(1));
  } else if (event->key() == Qt::Key_Delete) {
    wipe();
  } else if (!event->text().isEmpty() && event->text().front().isPrint() &&
             !event->modifiers().testFlag(Qt::ControlModifier)) {
    append(event->text());
  } else {
    event->ignore();  // Enter and Escape go to the dialog.
  }
}

void PinField::inputMethodEvent(QInputMethodEvent* event) { append(event->commitString()); }

void PinField::append(const QString& typed) {
  QStringEncoder encoder(QStringEncoder::Utf8);
  if (size_ + static_cast<std::size_t>(encoder.requiredSpace(typed.size())) > typed_.size()) return;
  char* const start = reinterpret_cast<char*>(typed_.expose().data());
  size_ = static_cast<std::size_t>(encoder.appendToBuffer(start + size_, typed) - start);
  setText(text() + QString(typed.toUcs4().size(), '*'));
}

}  // namespace ediseal::desk

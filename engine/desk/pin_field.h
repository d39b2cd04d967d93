#pragma once

#include <QLineEdit>

#include "ediseal/token/secret.h"

namespace ediseal::desk {

/// A field whose keystrokes go straight into locked memory that is wiped. Qt's own text, which is
/// copied freely and which assistive programs can read, holds only dots.
class PinField final : public QLineEdit {
 public:
  PinField();

  [[nodiscard]] token::Secret value() const;
  void wipe();

 private:
  void keyPressEvent(QKeyEvent* event) override;
  void inputMethodEvent(QInputMethodEvent* event) override;
  void mousePressEvent(QMouseEvent* /*event*/) override {}
  void mouseReleaseEvent(QMouseEvent* /*event*/) override {}
  void mouseDoubleClickEvent(QMouseEvent* /*event*/) override {}
  void mouseMoveEvent(QMouseEvent* /*event*/) override {}
  void append(const QString& typed);

  token::Secret typed_;
  std::size_t size_ = 0;
};

}  // namespace ediseal::desk

#pragma once

#include <QListView>
#include <QTabWidget>
#include <QTextEdit>

#include "ediseal/engine/desk/session.h"

namespace ediseal::desk {

class SegmentList;

/// All that the file says of one payment, with nothing cut short, and the raw segments on a second
/// tab.
class RowPane final : public QTabWidget {
 public:
  RowPane();

  /// `review` is null to show nothing.
  void show_row(const ReviewPtr& review, std::size_t row);
  /// Changes between the two tabs, and moves the focus there.
  void toggle();

 private:
  QTextEdit* text_;
  QListView* segments_;
  SegmentList* model_;
};

}  // namespace ediseal::desk

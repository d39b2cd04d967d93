#pragma once

#include <QAbstractTableModel>
#include <vector>

#include "ediseal/engine/desk/session.h"

namespace ediseal::desk {

/// The office's files, one in each row.
class FileList final : public QAbstractTableModel {
 public:
  using QAbstractTableModel::QAbstractTableModel;

  /// Returns whether anything that is shown has changed.
  bool update(std::vector<office::ListedFile> files);
  [[nodiscard]] const std::vector<office::ListedFile>& files() const { return files_; }
  /// The row of the file that was `earlier`, although a signature may have moved it; -1 if it is
  /// gone.
  [[nodiscard]] int row_of(const office::ListedFile& earlier) const;
  [[nodiscard]] int row_named(const std::string& name) const;

  [[nodiscard]] int rowCount(const QModelIndex& parent) const override;
  [[nodiscard]] int columnCount(const QModelIndex& parent) const override;
  [[nodiscard]] QVariant data(const QModelIndex& index, int role) const override;
  [[nodiscard]] QVariant headerData(int section, Qt::Orientation orientation,
                                    int role) const override;

 private:
  std::vector<office::ListedFile> files_;
};

/// `text`, followed by a word such as "cancellation" if the file is no ordinary order.
[[nodiscard]] Phrase marked(const Phrase& text, const office::Overview& overview);
/// The recipients of a file.
[[nodiscard]] Phrase recipients_line(const office::Overview& overview);
/// Its due date, or the first and the last.
[[nodiscard]] Phrase due_dates_line(const office::Overview& overview);

}  // namespace ediseal::desk

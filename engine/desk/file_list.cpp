#include "ediseal/engine/desk/file_list.h"

#include <algorithm>

#include "ediseal/edifact/charset.h"
#include "ediseal/engine/desk/news.h"
#include "ediseal/engine/payments/lines.h"

namespace ediseal::desk {
namespace {

enum FileColumn {
  state_column,
  name_column,
  partner_column,
  total_column,
  due_column,
  progress_column,
  signers_column,
  file_columns
};

Phrase file_cell(const office::ListedFile& listed, int column) {
  const office::Overview& overview = *listed.overview;
  const std::string name = edifact::display(listed.file.given_name());
  switch (column) {
    case state_column:
      return listed.state_line();
    case name_column:
      return marked(name, overview);
    case partner_column:
      return recipients_line(overview);
    case total_column:
      return office::total_line(overview);
    case due_column:
      return due_dates_line(overview);
    case progress_column:
      return overview.totals.messages == 0 ? Phrase() : office::progress_line(overview.signatures);
    default:
      return office::signers_line(overview.signatures);
  }
}

bool shows_alike(const office::ListedFile& one, const office::ListedFile& other) {
  return one.file == other.file && one.version == other.version &&
         one.twin_warning.english() == other.twin_warning.english() &&
         one.stalled == other.stalled && one.answer.kind == other.answer.kind &&
         one.answer.accepted == other.answer.accepted;
}

}  // namespace

Phrase marked(const Phrase& text, const office::Overview& overview) {
  const Phrase marks = office::marks_line(overview);
  return marks.empty() ? text : Phrase::of_words("%1 (%2)", {text, marks});
}

Phrase recipients_line(const office::Overview& overview) {
  std::vector<Phrase> names;
  for (const std::string& recipient : overview.recipients)
    names.push_back(payments::or_not_stated(recipient));
  return Phrase::of_list(std::move(names), ", ");
}

Phrase due_dates_line(const office::Overview& overview) {
  return Phrase::of_list(
      {overview.first_due, overview.last_due == overview.first_due ? Phrase() : overview.last_due},
      " – ");
}

bool FileList::update(std::vector<office::ListedFile> files) {
  if (std::ranges::equal(files, files_, shows_alike)) return false;
  beginResetModel();
  files_ = std::move(files);
  endResetModel();
  return true;
}

int FileList::row_of(const office::ListedFile& earlier) const {
  const bool was_in_inbox = earlier.file.stage == office::Stage::inbox;
  auto found = std::ranges::find_if(files_, [&](const office::ListedFile& each) {
    return each.file.name == earlier.file.name &&
           (each.file.stage == office::Stage::inbox) == was_in_inbox;
  });
  if (found == files_.end() && was_in_inbox)
    found = std::ranges::find_if(files_, [&](const office::ListedFile& each) {
      return each.file.was_named(earlier.file.name) &&
             each.overview->content == earlier.overview->content;
    });
  return found == files_.end() ? -1 : static_cast<int>(found - files_.begin());
}

int FileList::row_named(const std::string& name) const {
  const auto found = std::ranges::find(
      files_, name, [](const office::ListedFile& each) { return each.file.name; });
  return found == files_.end() ? -1 : static_cast<int>(found - files_.begin());
}

int FileList::rowCount(const QModelIndex& parent) const {
  return parent.isValid() ? 0 : static_cast<int>(files_.size());
}

int FileList::columnCount(const QModelIndex& parent) const {
  return parent.isValid() ? 0 : file_columns;
}

QVariant FileList::data(const QModelIndex& index, int role) const {
  const office::ListedFile& listed = files_.at(static_cast<std::size_t>(index.row()));
  if (role == Qt::DisplayRole) return spell(file_cell(listed, index.column()));
  if (role == Qt::DecorationRole && index.column() == state_column) return icon_of(tone_of(listed));
  if (role == Qt::TextAlignmentRole && index.column() == total_column)
    return QVariant::fromValue(Qt::AlignRight | Qt::AlignVCenter);
  if (role != Qt::FontRole || index.column() != state_column) return {};
  QFont font;
  font.setBold(listed.is_open());
  return font;
}

QVariant FileList::headerData(int section, Qt::Orientation orientation, int role) const {
  if (orientation != Qt::Horizontal) return {};
  if (role == Qt::TextAlignmentRole && section == total_column)
    return QVariant::fromValue(Qt::AlignRight | Qt::AlignVCenter);
  if (role != Qt::DisplayRole) return {};
  return QStringList{say("State"),
                     say("File"),
                     say("Partner"),
                     say("Total"),
                     say("Due"),
                     say("Signatures"),
                     say("Signed by (verified)")}
      .at(section);
}

}  // namespace ediseal::desk

#include "ediseal/engine/audit/archive_content.h"

#include <fmt/format.h>

#include "ediseal/engine/audit/search_index.h"
#include "ediseal/engine/exchange/stored_message.h"
#include "ediseal/engine/signature/detached.h"
#include "ediseal/engine/store/counters.h"
#include "ediseal/engine/store/move.h"

namespace ediseal {
namespace {

class ArchiveFiller {
 public:
  ArchiveFiller(Database& store, EntryRange range, Database& archive)
      : store_(store), archive_(archive), range_(range) {}

  void fill() {
    copy_entries(range_);
    copy_later_answers();
    copy_autacks();
    for (const char* table : {"certificates", "revocations", "revocation_lists",
                              "revocation_statements", "list_origins", "ca_lines"})
      copy_rows(table, "1 = 1", {});
    for (std::int64_t first = range_.first; first <= range_.last; first += page)
      copy_rows("files", "first >= $1 AND first <= $2",
                {first, std::min(first + page - 1, range_.last)});
    copy_rows("files", "first < $1 AND last >= $1", {range_.first});

    raise_number(archive_, "journal", range_.last);
    raise_number(archive_, search_cursor, range_.first - 1);
    catch_up(archive_);
  }

 private:
  static constexpr std::int64_t page = 1000;

  std::vector<Row> copy_rows(const std::string& table, const std::string& condition,
                             const std::vector<SqlValue>& values) {
    auto [blobs, is_new] = blobs_.try_emplace(table);
    if (is_new) blobs->second = blob_columns(archive_, table);
    std::vector<Row> rows =
        store_.run(fmt::format("SELECT * FROM {} WHERE {}", table, condition), values);
    for (const Row& row : rows) insert_row(archive_, table, row.cells(), blobs->second);
    return rows;
  }

  void copy_entries(EntryRange range) {
    for (std::int64_t first = range.first; first <= range.last; first += page)
      copy_rows("journal", "id >= $1 AND id <= $2",
                {first, std::min(first + page - 1, range.last)});
    std::vector<SqlValue> after{range.first, std::int64_t{-1}, range.last};
    for (std::vector<Row> rows;
         !(rows = copy_rows(
               "evidence", "(entry, part) > ($1, $2) AND entry <= $3 ORDER BY entry, part LIMIT 16",
               after))
              .empty();)
      after = {rows.back().number(0), rows.back().number(1), range.last};
  }

  /// A companion is a later entry that stays in the journal, and is in the archive too.
  void add_companion(std::int64_t entry) {
    if (entry > range_.last && !archive_.first("SELECT 1 FROM journal WHERE id = $1", {entry}))
      copy_entries({entry, entry});
  }

  [[nodiscard]] bool answers_archived(const Entry& entry) const {
    if (entry.kind != EntryKind::receipt_sent)
      return entry.subject >= range_.first && entry.subject <= range_.last;
    constexpr std::string_view lead = " in interchange ";
    const std::size_t at = entry.detail.find(lead);
    return at != std::string::npos &&
           archive_.first(
               "SELECT 1 FROM journal WHERE interchange = $1 AND partner = $2 AND kind IN "
               "('delivered', 'envelope') LIMIT 1",
               {entry.detail.substr(at + lead.size()), entry.partner});
  }

  void copy_later_answers() {
    std::int64_t last = range_.last;
    for (std::vector<Entry> later;
         !(later = Journal(store_).select("id > $1 AND kind IN ('acknowledged', 'refused', "
                                          "'resent', 'receipt-sent') ORDER BY id LIMIT $2",
                                          {last, page}))
              .empty();
         last = later.back().id) {
      for (const Entry& entry : later) {
        if (!answers_archived(entry)) continue;
        add_companion(entry.id);
        add_companion(entry.source);
      }
    }
  }

  void copy_autacks() {
    if (!store_.first("SELECT 1 FROM vouchers LIMIT 1")) return;
    const Journal journal(archive_);
    std::int64_t last = 0;
    for (std::vector<Entry> messages;
         !(messages = journal.select("id > $1 AND kind IN ('sent', 'resent', 'delivered', "
                                     "'envelope') AND evidence_digest <> '' ORDER BY id LIMIT $2",
                                     {last, page}))
              .empty();
         last = messages.back().id) {
      for (const Entry& entry : messages) {
        const std::string subject = subject_key(load_stored(journal, entry.id));
        for (const Row& row :
             store_.run("SELECT entry FROM vouchers WHERE subject = $1 AND entry >= $2",
                        {subject, range_.first})) {
          add_companion(row.number(0));
          archive_.run("INSERT INTO vouchers VALUES ($1, $2) ON CONFLICT DO NOTHING",
                       {subject, row.number(0)});
        }
      }
    }
  }

  Database& store_;
  Database& archive_;
  EntryRange range_;
  std::map<std::string, std::vector<bool>> blobs_;
};

}  // namespace

void fill_archive(Database& store, EntryRange range, Database& archive) {
  archive.transaction([&] { ArchiveFiller(store, range, archive).fill(); });
}

}  // namespace ediseal

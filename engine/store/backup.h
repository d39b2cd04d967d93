#pragma once

#include <filesystem>

#include "ediseal/engine/base/time.h"
#include "ediseal/engine/store/database.h"
#include "ediseal/engine/store/files.h"

namespace ediseal {

/// Writes the store as it is at one instant into a SQLite file, whichever database it is in.
/// Writers go on meanwhile, and do not make it start again. Returns the number of the last journal
/// entry. The backup names `party` as its owner.
std::int64_t back_up_store(Database& store, const std::filesystem::path& file, Replace replace,
                           const std::string& party = {});

/// A private copy of a backup, brought up to today's schema, whose journal has been checked.
class OpenBackup {
 public:
  /// The copy lies in `folder` while this lives. Throws Fault unless `file` is a sound backup.
  OpenBackup(const std::filesystem::path& file, const std::filesystem::path& folder);
  OpenBackup(const OpenBackup&) = delete;
  OpenBackup& operator=(const OpenBackup&) = delete;
  ~OpenBackup();

  [[nodiscard]] std::int64_t entries() const { return entries_; }
  /// The time of its last journal entry.
  [[nodiscard]] Time time() const { return time_; }
  /// The ID of the party that made it; empty for a plain copy of a store.
  [[nodiscard]] std::string party() const;
  /// How many of the store's journal entries this backup lacks.
  [[nodiscard]] std::int64_t entries_lost_from(Database& store) const;

  /// Replaces all that `store` holds, in one transaction, and marks it as needing recovery.
  void restore_into(Database& store) const;

 private:
  void remove_copy() noexcept;

  std::filesystem::path copy_;
  std::unique_ptr<Database> database_;
  std::int64_t entries_ = 0;
  Time time_;
};

}  // namespace ediseal

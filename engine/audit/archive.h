#pragma once

#include "ediseal/engine/audit/archive_file.h"
#include "ediseal/engine/audit/archive_limit.h"

namespace ediseal {

struct Archiving {
  Time before;
  std::filesystem::path file;
  Replace replace = Replace::no;
  /// Is shown what is about to leave the journal, and throws to prevent it. It may be empty.
  std::function<void(EntryRange)> confirm;
};

struct Archived {
  std::optional<EntryRange> range;  ///< Nothing if no entry could go, and no file was written.
  ArchiveLimit limit;
  bool already_done = false;  ///< An earlier run wrote the file, and this one has only tidied up.
};

/// Moves the journal's oldest entries into a signed file. The file is durable, and has been read
/// back and verified, before the store changes. Others may use the store meanwhile.
Archived archive_journal(Home& home, Keyring& keyring, const Archiving& archiving);

}  // namespace ediseal

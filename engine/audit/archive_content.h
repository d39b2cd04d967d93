#pragma once

#include "ediseal/engine/audit/remnants.h"

namespace ediseal {

/// Copies entries into a new SQLite store, with all that searching them and exporting their
/// evidence needs: later receipts and AUTACKs, certificates, file names and an index.
void fill_archive(Database& store, EntryRange range, Database& archive);

}  // namespace ediseal

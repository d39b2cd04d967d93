#pragma once

#include "ediseal/engine/exchange/queued_jobs.h"
#include "ediseal/engine/gateway/spool_folders.h"

namespace ediseal {

/// Makes the notices begin with what happens from now on, unless they have begun before.
void begin_notices(Database& database);

/// Tells the application what has become of its messages, by files in the folder `notices`. They
/// are made from the journal, and handed over as deliveries are, so each appears once and whole.
/// Returns whether there is more to tell.
bool write_notices(const QueueSetting& setting, const SpoolFolders& folders);

/// Moves on without telling anything.
void skip_notices(Database& database);

}  // namespace ediseal

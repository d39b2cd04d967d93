#pragma once

#include "ediseal/engine/store/database.h"

namespace ediseal {

/// Applies the migrations that the database lacks. Throws Fault if a later release wrote it.
/// `table_exists` is a query that has a row if the table named $1 exists.
void migrate(Database& database, std::string_view table_exists);

}  // namespace ediseal

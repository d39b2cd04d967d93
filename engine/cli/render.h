#pragma once

#include <string>
#include <vector>

#include "ediseal/engine/base/description.h"
#include "ediseal/engine/cli/call.h"

namespace ediseal::cli {

using Table = std::vector<std::vector<std::string>>;

/// Aligned columns, without a line break at the end.
[[nodiscard]] std::string render(const Table& rows, const std::string& indent = {});
[[nodiscard]] std::string render(const Description& description, const std::string& indent = {});
[[nodiscard]] Json to_json(const Description& description);

/// The members `columns` of each item, under their names as headings.
[[nodiscard]] Table table_of(const std::vector<Json>& items,
                             const std::vector<std::string>& columns);

/// Reports a list: its items under `key` in JSON, and their members `columns` as a table.
void report_list(Call& call, const std::string& key, const std::vector<Json>& items,
                 const std::vector<std::string>& columns);

/// "1 message", "2 messages"
[[nodiscard]] std::string counted(std::uint64_t count, const std::string& noun);

}  // namespace ediseal::cli

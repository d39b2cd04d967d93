#pragma once

#include <string>

#include "ediseal/engine/cli/command.h"

namespace ediseal::cli {

/// These functions render a program's reference in three forms, from the same table that its
/// options are parsed by.

[[nodiscard]] std::string markdown_manual(const Command& program);
[[nodiscard]] std::string man_page(const Command& program, std::string_view version);
[[nodiscard]] std::string bash_completion(const Command& program);

}  // namespace ediseal::cli

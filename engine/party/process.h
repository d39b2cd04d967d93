#pragma once

#include <string>

namespace ediseal::cli {

/// The account under which the command runs, for the journal. Under sudo, it names both.
[[nodiscard]] std::string user_name();

}  // namespace ediseal::cli

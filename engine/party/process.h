#pragma once

#include <string>

namespace ediseal {

/// The account under which the command runs, for the journal. Under sudo, it names both.
[[nodiscard]] std::string user_name();

/// Keeps PINs and session keys out of core files and debuggers. A program calls it first of all.
void harden_process();

}  // namespace ediseal

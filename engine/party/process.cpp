#include "ediseal/engine/cli/user.h"

#include <pwd.h>
#include <unistd.h>

#include <array>
#include <cstdlib>

#include "ediseal/edifact/charset.h"

namespace ediseal::cli {

std::string user_name() {
  passwd entry{};
  passwd* found = nullptr;
  std::array<char, 4096> buffer{};
  getpwuid_r(geteuid(), &entry, buffer.data(), buffer.size(), &found);
  std::string name = found != nullptr ? found->pw_name : "user " + std::to_string(geteuid());
  if (const char* const caller = std::getenv("SUDO_USER"))
    name += " (for " + std::string(caller) + ")";
  return edifact::display(name);
}

}  // namespace ediseal::cli

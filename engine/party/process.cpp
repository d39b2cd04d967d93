#include "ediseal/engine/party/process.h"

#include <pwd.h>
#include <unistd.h>

#include <sys/prctl.h>
#include <sys/resource.h>
#include <array>
#include <csignal>
#include <cstdlib>

#include "ediseal/edifact/charset.h"

namespace ediseal {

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

void harden_process() {
  // A PIN or a session key may be in memory, so forbid core files, and debuggers run by the same
  // user.
  const rlimit none{0, 0};
  setrlimit(RLIMIT_CORE, &none);
#ifndef EDISEAL_SANITIZED  // The leak checker attaches as a debugger does.
  prctl(PR_SET_DUMPABLE, 0);
#endif
  // Ignore these signals, so that a closed pipe or a file size limit is reported as an error and
  // does not end the program silently.
  static_cast<void>(std::signal(SIGPIPE, SIG_IGN));
  static_cast<void>(std::signal(SIGXFSZ, SIG_IGN));
}

}  // namespace ediseal

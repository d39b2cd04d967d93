#include "ediseal/token/pkcs11/softhsm.h"

#include <fcntl.h>
#include <sys/file.h>
#include <unistd.h>

#include <fstream>
#include <iterator>
#include <thread>

#include "ediseal/token/open.h"

namespace ediseal::token {
namespace pkcs11 {
namespace {

namespace fs = std::filesystem;

std::string content_of(const fs::path& path) {
  std::ifstream file(path, std::ios::binary);
  return {std::istreambuf_iterator<char>(file), {}};
}

/// Replaces a file in one step, and ignores failure: the old file then stays, and a later call
/// tries again.
void replace_quietly(const fs::path& path, const std::string& content) {
  const fs::path draft = path.parent_path() / "token.draft";
  const int file = open(draft.c_str(), O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0600);
  if (file < 0) return;
  const bool whole =
      write(file, content.data(), content.size()) == std::ssize(content) && fsync(file) == 0;
  close(file);
  std::error_code ignored;
  if (whole) fs::rename(draft, path, ignored);
}

fs::path token_folder(const fs::path& configuration) {
  std::ifstream file(configuration);
  for (std::string line; std::getline(file, line);) {
    if (!line.starts_with("directories.tokendir")) continue;
    return line.substr(std::min(line.size(), line.find_first_not_of("= ", line.find('='))));
  }
  return {};
}

}  // namespace

SoftHsmGuard::SoftHsmGuard(const ModuleSpec& module) {
  if (!module.softhsm_conf.empty()) {
    tokens_ = token_folder(module.softhsm_conf);
  } else if (module.path.find("softhsm") == std::string::npos) {
    return;
  }
  lock_ = open(tokens_.empty() ? module.path.c_str() : tokens_.c_str(), O_RDONLY | O_CLOEXEC);
  // Any user can lock the module's file, so the wait is bounded.
  for (int tries = 0; lock_ >= 0 && flock(lock_, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK;
       ++tries) {
    if (tries == 5000) {
      tokens_.clear();
      break;
    }
    std::this_thread::sleep_for(std::chrono::milliseconds(2));
  }
  reconcile();
}

SoftHsmGuard::~SoftHsmGuard() {
  reconcile();
  if (lock_ >= 0) close(lock_);
}

void SoftHsmGuard::reconcile() const {
  constexpr std::size_t counter_size = 8;  // The file begins with a count of its rewrites.
  std::error_code ignored;
  for (const fs::directory_entry& token : fs::directory_iterator(tokens_, ignored)) {
    const std::string live = content_of(token.path() / "token.object");
    const std::string saved = content_of(token.path() / "token.saved");
    if (live.size() <= counter_size) {
      if (!saved.empty()) replace_quietly(token.path() / "token.object", saved);
    } else if (!saved.ends_with(live.substr(counter_size))) {
      replace_quietly(token.path() / "token.saved", live);
    }
  }
}

}  // namespace pkcs11

std::filesystem::path softhsm_module() {
  for (const char* folder : {"/usr/lib/softhsm", "/usr/lib64/pkcs11", "/usr/local/lib/softhsm"}) {
    std::filesystem::path path = std::filesystem::path(folder) / "libsofthsm2.so";
    if (exists(path)) return path;
  }
  throw TokenError(TokenError::Kind::failed, "SoftHSM2 is not installed",
                   "install the package softhsm2");
}

}  // namespace ediseal::token

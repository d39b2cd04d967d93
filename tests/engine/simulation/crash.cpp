// This file replaces three functions of the C library for the whole program, SQLite included.
// A crash is a copy of the folder that is taken inside one of them, so a seed always gives the
// same.

#include "engine/simulation/crash.h"

#include <sys/syscall.h>
#include <unistd.h>

#include <cstdio>
#include <mutex>
#include <optional>

namespace ediseal::simulation {
namespace {

namespace fs = std::filesystem;

struct Fuse {
  fs::path folder;
  fs::path remains;
  std::size_t points_left = 0;
};

std::mutex fuse_mutex;
std::optional<Fuse> fuse;

void set_fuse(std::optional<Fuse> next) {
  const std::scoped_lock lock(fuse_mutex);
  fuse = std::move(next);
}

void pass_crash_point() {
  const std::scoped_lock lock(fuse_mutex);
  if (!fuse || fuse->points_left-- != 0) return;
  fs::copy(fuse->folder, fuse->remains, fs::copy_options::recursive);
  fuse.reset();
}

}  // namespace

bool crash_within(const fs::path& folder, std::size_t point, const std::function<void()>& work) {
  const fs::path remains = folder.string() + "-remains";
  set_fuse(Fuse{folder, remains, point});
  try {
    work();
  } catch (...) {
    set_fuse({});
    if (!exists(remains)) throw;
  }
  set_fuse({});
  if (!exists(remains)) return false;
  fs::remove_all(folder);
  fs::rename(remains, folder);
  return true;
}

}  // namespace ediseal::simulation

// A kill loses nothing that was written, so the syncs need not wait for the disk.
extern "C" int fsync(int /*file*/) {
  ediseal::simulation::pass_crash_point();
  return 0;
}

extern "C" int fdatasync(int /*file*/) {
  ediseal::simulation::pass_crash_point();
  return 0;
}

// NOLINTNEXTLINE(readability-inconsistent-declaration-parameter-name): glibc's are reserved names.
extern "C" int renameat2(int from_folder, const char* from, int to_folder, const char* to,
                         unsigned flags) noexcept {
  ediseal::simulation::pass_crash_point();
  return static_cast<int>(syscall(SYS_renameat2, from_folder, from, to_folder, to, flags));
}

// Preloaded into a program, this strikes at the SABOTAGE_STEP-th call that changes a file.
// SABOTAGE=kill ends the process there; SABOTAGE=full fails that call and all later ones with
// ENOSPC. Either way it first creates the file "struck".
// SABOTAGE=unreadable instead fails every read of a gateway's queued incoming file with EIO.
// SABOTAGE=freeze stops the process in the middle of its first commit to SQLite.
// With SABOTAGE_JOIN set, the writes of one commit to SQLite count as one step.
#include <dlfcn.h>
#include <sys/stat.h>

#include <atomic>
#include <cerrno>
#include <csignal>
#include <cstdlib>
#include <filesystem>
#include <string>
#include <string_view>

namespace {

bool is_mode(std::string_view mode) { return mode == std::getenv("SABOTAGE"); }

bool is_named(int file, std::string_view part) {
  std::error_code ignored;
  return std::filesystem::read_symlink("/proc/self/fd/" + std::to_string(file), ignored)
             .string()
             .find(part) != std::string::npos;
}

bool is_unreadable(int file) { return is_mode("unreadable") && is_named(file, "/work/incoming-"); }

/// Whether this thread's last step was a pwrite, which is how SQLite writes.
thread_local bool after_pwrite = false;

bool strikes() {
  static std::atomic<long> steps = 0;
  static const long target = std::strtol(std::getenv("SABOTAGE_STEP"), nullptr, 10);
  after_pwrite = false;
  if (is_mode("unreadable") || is_mode("freeze") || ++steps < target) return false;
  mknod("struck", S_IFREG | 0600, 0);
  if (is_mode("kill")) static_cast<void>(std::raise(SIGKILL));
  errno = ENOSPC;
  return true;
}

template <class Result, class... Arguments>
Result forward(bool counts, const char* name, Arguments... arguments) {
  if (counts && strikes()) return -1;
  return reinterpret_cast<Result (*)(Arguments...)>(dlsym(RTLD_NEXT, name))(arguments...);
}

}  // namespace

// The labels give these the C library's names, without a second declaration of its functions.
ssize_t on_read(int file, void* bytes, size_t size) asm("read");
ssize_t on_write(int file, const void* bytes, size_t size) asm("write");
ssize_t on_pwrite(int file, const void* bytes, size_t size, off_t at) asm("pwrite64");
int on_fsync(int file) asm("fsync");
int on_fdatasync(int file) asm("fdatasync");
int on_syncfs(int file) asm("syncfs");
int on_remove(const char* path) asm("remove");
int on_linkat(int from_folder, const char* from, int to_folder, const char* to,
              int flags) asm("linkat");
int on_rename(int from_folder, const char* from, int to_folder, const char* to,
              unsigned flags) asm("renameat2");

ssize_t on_read(int file, void* bytes, size_t size) {
  if (!is_unreadable(file)) return forward<ssize_t>(false, "read", file, bytes, size);
  errno = EIO;
  return -1;
}
ssize_t on_write(int file, const void* bytes, size_t size) {
  return forward<ssize_t>(file > 2, "write", file, bytes, size);
}
ssize_t on_pwrite(int file, const void* bytes, size_t size, off_t at) {
  static std::atomic<bool> frozen = false;
  if (is_mode("freeze") && is_named(file, ".sqlite-wal") && !frozen.exchange(true)) {
    mknod("struck", S_IFREG | 0600, 0);
    static_cast<void>(std::raise(SIGSTOP));
  }
  const bool counts = !after_pwrite || std::getenv("SABOTAGE_JOIN") == nullptr;
  const auto written = forward<ssize_t>(counts, "pwrite64", file, bytes, size, at);
  after_pwrite = true;
  return written;
}
int on_fsync(int file) { return forward<int>(true, "fsync", file); }
int on_fdatasync(int file) { return forward<int>(true, "fdatasync", file); }
int on_syncfs(int file) { return forward<int>(true, "syncfs", file); }
int on_remove(const char* path) { return forward<int>(is_mode("kill"), "remove", path); }
int on_linkat(int from_folder, const char* from, int to_folder, const char* to, int flags) {
  return forward<int>(true, "linkat", from_folder, from, to_folder, to, flags);
}
int on_rename(int from_folder, const char* from, int to_folder, const char* to, unsigned flags) {
  return forward<int>(true, "renameat2", from_folder, from, to_folder, to, flags);
}

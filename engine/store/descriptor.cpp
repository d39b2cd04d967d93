#include "ediseal/engine/store/descriptor.h"

#include <fcntl.h>
#include <sys/file.h>
#include <unistd.h>

#include <sys/stat.h>
#include <algorithm>
#include <thread>

#include "ediseal/engine/base/error.h"

namespace ediseal {

Descriptor::~Descriptor() {
  if (number_ >= 0) close(number_);
}

Descriptor Descriptor::open(const std::filesystem::path& path, int flags, unsigned mode) {
  const int number = ::open(path.c_str(), flags | O_CLOEXEC, mode);
  if (number < 0) throw Fault::from_errno(Fault::Kind::storage, "cannot open " + path.string());
  return {number, path.string()};
}

void Descriptor::write(std::string_view bytes) const {
  while (!bytes.empty()) {
    const ssize_t written = ::write(number_, bytes.data(), bytes.size());
    if (written < 0 && errno == EINTR) continue;
    if (written < 0) throw Fault::from_errno(Fault::Kind::storage, "cannot write " + name_);
    bytes.remove_prefix(static_cast<std::size_t>(written));
  }
}

void Descriptor::read_at(std::uint64_t offset, std::span<char> buffer) const {
  while (!buffer.empty()) {
    const ssize_t got = pread(number_, buffer.data(), buffer.size(), static_cast<off_t>(offset));
    if (got < 0 && errno == EINTR) continue;
    if (got == 0) errno = ENODATA;
    if (got <= 0) throw Fault::from_errno(Fault::Kind::storage, "cannot read " + name_);
    buffer = buffer.subspan(static_cast<std::size_t>(got));
    offset += static_cast<std::uint64_t>(got);
  }
}

void Descriptor::sync() const {
  // Some file systems cannot sync a folder, and say EINVAL.
  if (fsync(number_) != 0 && errno != EINVAL) {
    throw Fault::from_errno(Fault::Kind::storage, "cannot write " + name_);
  }
}

void sync_folder(const std::filesystem::path& folder) {
  Descriptor::open(folder.empty() ? "." : folder, O_RDONLY | O_DIRECTORY).sync();
}

void give_to_folder_owner(const std::filesystem::path& path) {
  if (geteuid() != 0) return;
  // The folder's owner can swap its entries at any time, so each name is looked up only once.
  const Descriptor parent(::open(absolute(path).parent_path().c_str(), O_PATH | O_CLOEXEC), {});
  const Descriptor file(
      openat(parent.number(), path.filename().c_str(), O_PATH | O_NOFOLLOW | O_CLOEXEC), {});
  struct stat folder {};
  struct stat own {};
  if (fstat(parent.number(), &folder) != 0 || folder.st_uid == 0 || fstat(file.number(), &own) != 0)
    return;
  // A further link could be one to another user's file.
  if (own.st_uid != 0 || (!S_ISDIR(own.st_mode) && own.st_nlink != 1)) return;
  if (fchownat(file.number(), "", folder.st_uid, folder.st_gid, AT_EMPTY_PATH) != 0)
    throw Fault::from_errno(Fault::Kind::storage, "cannot set the owner of " + path.string());
}

void give_tree_to_folder_owner(const std::filesystem::path& folder) {
  std::error_code gone;
  if (geteuid() != 0 || !is_directory(symlink_status(folder, gone))) return;
  give_to_folder_owner(folder);
  for (std::filesystem::recursive_directory_iterator at(folder, gone), end; at != end;
       at.increment(gone))
    give_to_folder_owner(at->path());
}

void make_folders(const std::filesystem::path& folder) {
  if (folder.empty() || is_directory(folder)) return;
  make_folders(folder.parent_path());
  if (create_directory(folder)) give_to_folder_owner(folder);
}

Descriptor open_private(const std::filesystem::path& path, int flags) {
  if (const int number = ::open(path.c_str(), flags | O_CLOEXEC | O_NOFOLLOW); number >= 0)
    return {number, path.string()};
  Descriptor file = Descriptor::open(path, flags | O_CREAT | O_NOFOLLOW);
  give_to_folder_owner(path);
  return file;
}

bool lock_file(const Descriptor& file, std::chrono::milliseconds patience) {
  const auto end = std::chrono::steady_clock::now() + patience;
  for (std::chrono::microseconds pause{100}; flock(file.number(), LOCK_EX | LOCK_NB) != 0;
       pause = std::min(pause * 2, std::chrono::microseconds(2000))) {
    if (errno != EWOULDBLOCK && errno != EINTR)
      throw Fault::from_errno(Fault::Kind::storage, "cannot lock " + file.name());
    if (std::chrono::steady_clock::now() >= end) return false;
    std::this_thread::sleep_for(pause);
  }
  return true;
}

Descriptor lock_file(const std::filesystem::path& path) {
  Descriptor file = open_private(path, O_RDWR);  // NFS locks only what is open for writing.
  if (lock_file(file, std::chrono::minutes(1))) return file;
  throw Fault(Fault::Kind::storage, "another process has held " + path.string() + " for a minute",
              "look for one that is stopped or hangs, then run the command again");
}

}  // namespace ediseal

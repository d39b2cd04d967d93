#include "ediseal/engine/store/descriptor.h"

#include <fcntl.h>
#include <sys/file.h>
#include <unistd.h>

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

Descriptor lock_file(const std::filesystem::path& path) {
  Descriptor file = Descriptor::open(path, O_RDONLY | O_CREAT);
  while (flock(file.number(), LOCK_EX) != 0) {
    if (errno != EINTR)
      throw Fault::from_errno(Fault::Kind::storage, "cannot lock " + path.string());
  }
  return file;
}

}  // namespace ediseal

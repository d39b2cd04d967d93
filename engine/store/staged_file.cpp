#include "ediseal/engine/store/staged_file.h"

#include <fcntl.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <unistd.h>

#include <cerrno>
#include <cstdio>
#include <map>

#include "ediseal/engine/base/error.h"

namespace ediseal {

namespace fs = std::filesystem;

void StagedFile::write(std::string_view bytes) {
  constexpr std::size_t most_buffered = std::size_t{128} << 10;
  if (!hash_) hash_.emplace();
  hash_->write(bytes);
  buffer_ += bytes;
  if (buffer_.size() >= most_buffered) flush();
}

void StagedFile::flush() {
  if (!file_) {
    if (makes_folder) make_folders(target_.parent_path());
    if (!exists(staged_.parent_path()) && mkdir(staged_.parent_path().c_str(), 0700) != 0 &&
        errno != EEXIST)
      throw Fault::from_errno(Fault::Kind::storage, "cannot write " + target_.string());
    if (makes_folder && staged_.parent_path().filename().native().starts_with('.'))
      give_to_folder_owner(staged_.parent_path());
    // Made in the target's folder, the file gets the group and the access list that are set there.
    // Without a name, it leaves nothing behind after a kill. Naming it later needs /proc.
    static const bool has_proc = access("/proc/self/fd", X_OK) == 0;
    const fs::path folder = (is_stream(target_) ? staged_ : target_).parent_path();
    const int number = has_proc ? open(folder.c_str(), O_TMPFILE | O_WRONLY | O_CLOEXEC, 0666) : -1;
    if (number < 0 && has_proc && errno != EOPNOTSUPP && errno != EISDIR)
      throw Fault::from_errno(Fault::Kind::storage, "cannot write " + target_.string());
    nameless_ = number >= 0;
    file_ = nameless_ ? Descriptor(number, target_.string())
                      : Descriptor::open(staged_, O_WRONLY | O_CREAT | O_EXCL, 0666);
  }
  file_.write(buffer_);
  buffer_.clear();
}

void StagedFile::close() {
  if (!hash_) return;
  flush();
  digest_ = to_hex(hash_->finish().value);
  const std::string self = "/proc/self/fd/" + std::to_string(file_.number());
  if (nameless_ &&
      linkat(AT_FDCWD, self.c_str(), AT_FDCWD, staged_.c_str(), AT_SYMLINK_FOLLOW) != 0)
    throw Fault::from_errno(Fault::Kind::storage, "cannot write " + target_.string());
  file_ = {};
  // What root writes into a home or a spool must stay in reach of the service that works there.
  if (makes_folder) give_to_folder_owner(staged_);
}

void StagedFile::discard() noexcept {
  if (hash_) unlink(staged_.c_str());
}

void sync_staged(const std::vector<fs::path>& files) {
  constexpr std::size_t most_one_by_one = 8;
  std::map<fs::path, std::vector<fs::path>> by_folder;
  for (const fs::path& file : files) by_folder[file.parent_path()].push_back(file);
  for (const auto& [path, inside] : by_folder) {
    const Descriptor folder = Descriptor::open(path, O_RDONLY | O_DIRECTORY);
    if (inside.size() <= most_one_by_one) {
      for (const fs::path& file : inside) Descriptor::open(file, O_RDONLY).sync();
    } else if (syncfs(folder.number()) != 0) {
      throw Fault::from_errno(Fault::Kind::storage, "cannot write " + path.string());
    }
    folder.sync();
  }
}

void hand_over(const fs::path& staged, const fs::path& target, Replace replace) {
  try {
    if (is_stream(target)) {  // A pipe takes no file in one step, so a kill here repeats it.
      InputFile file(staged);
      OutputFile stream(target, replace);
      pump(file, stream);
      stream.commit();
      fs::remove(staged);
    } else if (!rename_file(staged, target, replace)) {
      throw Fault(Fault::Kind::usage, target.string() + " already exists",
                  "move it away, then run the command again")
          .as_local_failure();
    }
  } catch (const Fault&) {
    if (exists(staged)) throw;
    // A folder that is merely not mounted must not make its files count as handed over.
    if (!fs::is_directory(staged.parent_path()))
      throw Fault(Fault::Kind::storage, "the folder of " + target.string() + " is gone",
                  "bring it back, then run the command again");
  }
}

bool can_rename_between(const fs::path& from, const fs::path& to) {
  // Linux compares the mounts before it looks for the file.
  const char* const absent = ".ediseal-no-such-file";
  return std::rename((from / absent).c_str(), (to / absent).c_str()) == 0 || errno != EXDEV;
}

bool discards(const fs::path& path) {
  struct stat status {};
  const bool standard_output = path == "-" || path == "/dev/stdout";
  if ((standard_output ? fstat(STDOUT_FILENO, &status) : stat(path.c_str(), &status)) != 0)
    return false;
  return S_ISCHR(status.st_mode) && (status.st_rdev == makedev(1, 3) ||
                                     status.st_rdev == makedev(1, 5));  // /dev/null and /dev/zero
}

}  // namespace ediseal

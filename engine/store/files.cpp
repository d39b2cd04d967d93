#include "ediseal/engine/store/files.h"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <array>
#include <cstdio>

#include "ediseal/edifact/error.h"
#include "ediseal/engine/base/error.h"
#include "ediseal/token/host/random.h"

namespace ediseal {
namespace {

namespace fs = std::filesystem;

constexpr std::size_t write_buffer_size = std::size_t{128} << 10;

Fault already_exists(const fs::path& path) {
  return {Fault::Kind::usage, path.string() + " already exists", "replace it with --force"};
}

fs::path hidden_beside(const fs::path& path) {
  return path.parent_path() / (".ediseal-" + to_hex(token::random_bytes(8)));
}

class DescriptorSink final : public edifact::Sink {
 public:
  explicit DescriptorSink(const Descriptor& file) : file_(file) {}
  void write(std::string_view bytes) override { file_.write(bytes); }

 private:
  const Descriptor& file_;
};

}  // namespace

InputFile::InputFile(const fs::path& path) : name_(path == "-" ? "standard input" : path.string()) {
  file_ = {path == "-" ? dup(STDIN_FILENO) : open(path.c_str(), O_RDONLY | O_CLOEXEC), name_};
  struct stat status {};
  if (!file_ || fstat(file_.number(), &status) != 0) {
    throw Fault::from_errno(Fault::Kind::input, "cannot read " + name_);
  }
  if (S_ISREG(status.st_mode)) size_ = static_cast<std::uint64_t>(status.st_size);
}

std::size_t InputFile::read(std::span<char> buffer) {
  for (;;) {
    const ssize_t got = ::read(file_.number(), buffer.data(), buffer.size());
    if (got >= 0) return static_cast<std::size_t>(got);
    if (errno != EINTR) throw Fault::from_errno(Fault::Kind::input, "cannot read " + name_);
  }
}

bool is_stream(const fs::path& path) {
  std::error_code ignored;
  return path == "-" || path == "/dev/stdout" || fs::is_other(fs::status(path, ignored));
}

fs::path canonical_path(const fs::path& path) {
  if (path.empty() || is_stream(path)) return path;
  return fs::weakly_canonical(fs::absolute(path).parent_path()) / path.filename();
}

void check_free(const fs::path& path, Replace replace) {
  std::error_code ignored;
  if (is_stream(path)) return;
  if (fs::is_directory(path, ignored) || !path.has_filename()) {
    throw Fault(Fault::Kind::usage, path.string() + " is a folder", "name a file to write");
  }
  if (replace == Replace::no && fs::exists(fs::symlink_status(path, ignored))) {
    throw already_exists(path);
  }
}

OutputFile::OutputFile(fs::path path, Replace replace, unsigned mode)
    : path_(std::move(path)), replace_(replace) {
  check_free(path_, replace_);
  if (is_stream(path_)) {
    for_stream_.emplace();
  } else {
    open_unnamed(mode);
  }
}

void OutputFile::open_unnamed(unsigned mode) {
  // A file without a name leaves nothing behind, even after a kill. Naming it later needs /proc.
  const fs::path folder = path_.has_parent_path() ? path_.parent_path() : ".";
  int number = -1;
  if (access("/proc/self/fd", X_OK) == 0) {
    number = open(folder.c_str(), O_TMPFILE | O_WRONLY | O_CLOEXEC, mode);
  }
  if (number < 0) {
    const fs::path hidden = hidden_beside(path_);
    number = open(hidden.c_str(), O_CREAT | O_EXCL | O_WRONLY | O_CLOEXEC, mode);
    if (number < 0) throw Fault::from_errno(Fault::Kind::storage, "cannot write " + path_.string());
    hidden_ = hidden;
  }
  file_ = {number, path_.string()};
}

OutputFile::~OutputFile() {
  if (!hidden_.empty()) unlink(hidden_.c_str());
}

void OutputFile::write(std::string_view bytes) {
  if (for_stream_) {
    for_stream_->write(bytes);
    return;
  }
  buffer_ += bytes;
  if (buffer_.size() < write_buffer_size) return;
  file_.write(buffer_);
  buffer_.clear();
}

void OutputFile::commit() {
  if (for_stream_) {
    commit_stream();
    return;
  }
  file_.write(std::exchange(buffer_, {}));
  file_.sync();
  const auto link_as = [this](const fs::path& name) {
    const std::string self = "/proc/self/fd/" + std::to_string(file_.number());
    if (linkat(AT_FDCWD, self.c_str(), AT_FDCWD, name.c_str(), AT_SYMLINK_FOLLOW) == 0) return true;
    if (errno == EEXIST) return false;
    throw Fault::from_errno(Fault::Kind::storage, "cannot write " + path_.string());
  };
  if (!hidden_.empty() || !link_as(path_)) {
    if (hidden_.empty()) link_as(hidden_ = hidden_beside(path_));
    if (!rename_file(hidden_, path_, replace_)) throw already_exists(path_);
    hidden_.clear();
  }
  sync_folder(path_.parent_path());
}

void OutputFile::commit_stream() {
  const Descriptor stream = path_ == "-" || path_ == "/dev/stdout"
                                ? Descriptor(dup(STDOUT_FILENO), "standard output")
                                : Descriptor::open(path_, O_WRONLY);
  DescriptorSink sink(stream);
  for_stream_->copy_to(sink);
}

bool rename_file(const fs::path& from, const fs::path& to, Replace replace) {
  const unsigned flags = replace == Replace::no ? RENAME_NOREPLACE : 0;
  if (renameat2(AT_FDCWD, from.c_str(), AT_FDCWD, to.c_str(), flags) == 0) return true;
  if (errno == EINVAL) {  // NFS, for one, has no RENAME_NOREPLACE.
    if (fs::exists(fs::symlink_status(to))) return false;
    if (std::rename(from.c_str(), to.c_str()) == 0) return true;
  }
  if (errno == EEXIST) return false;
  throw Fault::from_errno(Fault::Kind::storage, "cannot write " + to.string());
}

std::string read_all(edifact::Source& source) {
  std::string bytes;
  std::array<char, 8192> buffer{};
  while (const std::size_t size = source.read(buffer)) {
    if (bytes.append(buffer.data(), size).size() > max_small_file_size) {
      throw edifact::SyntaxError("the file is larger than the limit of 32 MiB");
    }
  }
  return bytes;
}

std::string read_file(const fs::path& path) {
  InputFile file(path);
  return read_all(file);
}

void write_file(const fs::path& path, std::string_view bytes, Replace replace, unsigned mode) {
  OutputFile file(path, replace, mode);
  file.write(bytes);
  file.commit();
}

}  // namespace ediseal

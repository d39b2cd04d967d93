#include "ediseal/engine/store/temp_buffer.h"

#include <fcntl.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cstdlib>

#include "ediseal/engine/base/error.h"

namespace ediseal {
namespace {

using CopyBuffer = std::array<char, std::size_t{64} << 10>;

Descriptor open_scratch_file() {
  const char* const variable = std::getenv("TMPDIR");
  const std::string folder = variable != nullptr && *variable != '\0' ? variable : "/tmp";
  const std::string name = "a temporary file in " + folder;
  int number = open(folder.c_str(), O_TMPFILE | O_RDWR | O_EXCL | O_CLOEXEC, 0600);
  if (number < 0) {
    std::string path = folder + "/ediseal-XXXXXX";
    number = mkostemp(path.data(), O_CLOEXEC);
    if (number < 0) throw Fault::from_errno(Fault::Kind::storage, "cannot make " + name);
    unlink(path.c_str());
  }
  return {number, name};
}

}  // namespace

void TempBuffer::spill() {
  if (!file_) file_ = open_scratch_file();
  file_.write(tail_);
  on_disk_ += tail_.size();
  tail_.clear();
}

std::size_t TempBuffer::read_at(std::uint64_t offset, std::span<char> buffer) const {
  if (offset >= on_disk_) return tail_.copy(buffer.data(), buffer.size(), offset - on_disk_);
  buffer = buffer.first(std::min<std::uint64_t>(buffer.size(), on_disk_ - offset));
  file_.read_at(offset, buffer);
  return buffer.size();
}

void TempBuffer::copy_to(edifact::Sink& sink, std::uint64_t begin, std::uint64_t end) const {
  while (begin < std::min(end, on_disk_)) {
    CopyBuffer buffer;
    const std::size_t wanted = std::min<std::uint64_t>(buffer.size(), end - begin);
    const std::size_t size = read_at(begin, std::span(buffer).first(wanted));
    sink.write({buffer.data(), size});
    begin += size;
  }
  if (begin < end) sink.write(std::string_view(tail_).substr(begin - on_disk_, end - begin));
}

void pump(edifact::Source& source, edifact::Sink& sink) {
  CopyBuffer buffer;
  while (const std::size_t size = source.read(buffer)) sink.write({buffer.data(), size});
}

}  // namespace ediseal

#include "ediseal/engine/gateway/arrival.h"

#include <fcntl.h>
#include <linux/magic.h>
#include <sys/stat.h>
#include <sys/vfs.h>
#include <algorithm>
#include <array>
#include <csignal>

#include "ediseal/edifact/error.h"
#include "ediseal/edifact/reader.h"
#include "ediseal/engine/store/descriptor.h"

namespace ediseal {
namespace {

namespace fs = std::filesystem;

/// Tests for a writer by asking for a read lease, which Linux refuses while anyone has the file
/// open for writing. The test cannot tell for another user's file, or for one on a network share.
bool is_being_written(const Descriptor& file) {
  // A broken lease then sends SIGURG, which is ignored, in place of SIGIO, which would end the
  // process.
  fcntl(file.number(), F_SETSIG, SIGURG);
  struct statfs system {};
  if (fstatfs(file.number(), &system) != 0 || system.f_type == NFS_SUPER_MAGIC ||
      system.f_type == CIFS_SUPER_MAGIC || system.f_type == SMB2_SUPER_MAGIC)
    return false;
  if (fcntl(file.number(), F_SETLEASE, F_RDLCK) != 0) return errno == EAGAIN;
  fcntl(file.number(), F_SETLEASE, F_UNLCK);
  return false;
}

fs::file_time_type change_time(const Descriptor& file) {
  struct stat status {};
  fstat(file.number(), &status);
  return std::chrono::file_clock::from_sys(
      std::chrono::system_clock::from_time_t(status.st_ctim.tv_sec) +
      std::chrono::nanoseconds(status.st_ctim.tv_nsec));
}

std::string piece_of(const Descriptor& file, std::uint64_t offset, std::uint64_t size) {
  std::string bytes(size, '\0');
  file.read_at(offset, bytes);
  return bytes;
}

bool ends_whole(std::string tail, const edifact::Separators& separators) {
  std::erase_if(tail, [&](char c) { return separators.is_break(c); });
  const std::size_t trailer = tail.rfind(std::string("UNZ") + separators.element);
  const std::size_t end = tail.find(separators.terminator, trailer);
  return end != std::string::npos && tail.find('U', end) == std::string::npos;
}

}  // namespace

bool is_passing_name(const std::string& name) {
  constexpr std::array endings{".tmp", ".temp", ".part", ".partial", ".filepart", ".TMP", "~"};
  return name.starts_with('.') ||
         std::ranges::any_of(endings, [&](const char* ending) { return name.ends_with(ending); });
}

std::optional<Arrival> if_complete(const fs::path& path, const GatewayOptions& options) {
  constexpr std::uint64_t piece = 4096;
  const Descriptor file = Descriptor::open(path, O_RDONLY | O_NOFOLLOW | O_NONBLOCK);
  // A transferred file may keep the modification time of a sender whose clock is wrong. The inode's
  // change time comes from our own clock.
  const fs::file_time_type changed = change_time(file);
  Arrival arrival{path, std::min(fs::last_write_time(path), changed)};
  const auto now = fs::file_time_type::clock::now();
  if (std::chrono::abs(now - arrival.time) < options.settle) return std::nullopt;
  if (is_being_written(file)) return std::nullopt;

  const std::uint64_t size = fs::file_size(path);
  const std::uint64_t part = std::min(size, piece);
  bool whole = false;
  try {
    const std::string head = piece_of(file, 0, part);
    edifact::StringSource source(head);
    edifact::Reader reader(source);
    while (!reader.interchange()) reader.next();
    const edifact::Interchange& interchange = *reader.interchange();
    arrival.sender = interchange.sender.id;
    arrival.recipient = interchange.recipient.id;
    whole = ends_whole(piece_of(file, size - part, part), interchange.separators);
  } catch (const edifact::SyntaxError&) {
    // If a full first piece does not parse, further bytes will not help, so do not wait for them.
    whole = size > piece;
  }
  return whole || std::chrono::abs(now - changed) >= options.patience ? std::optional(arrival)
                                                                      : std::nullopt;
}

}  // namespace ediseal

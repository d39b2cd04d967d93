#include "ediseal/engine/cli/progress.h"

#include <fmt/format.h>
#include <unistd.h>

#include <atomic>

namespace ediseal::cli {
namespace {

std::atomic<bool> bar_on_screen = false;

}  // namespace

WatchedFile::WatchedFile(const std::string& path, bool shown)
    : file_(path),
      shown_(shown && isatty(STDERR_FILENO) != 0),
      next_drawing_(std::chrono::steady_clock::now() + std::chrono::milliseconds(400)) {}

WatchedFile::~WatchedFile() { erase_progress_bar(); }

std::size_t WatchedFile::read(std::span<char> buffer) {
  const std::size_t size = file_.read(buffer);
  done_ += size;
  if (const auto now = std::chrono::steady_clock::now();
      shown_ && size != 0 && now >= next_drawing_) {
    next_drawing_ = now + std::chrono::milliseconds(100);
    draw();
  }
  return size;
}

void WatchedFile::draw() const {
  constexpr std::uint64_t width = 30;
  std::string line = fmt::format("{:.1f} MB", static_cast<double>(done_) / 1e6);
  if (const std::uint64_t total = file_.size().value_or(0); total >= done_) {
    line = fmt::format("[{:<{}}] {:3}%  {}", std::string(done_ * width / total, '#'), width,
                       done_ * 100 / total, line);
  }
  fmt::print(stderr, "\r{}\x1B[K", line);
  bar_on_screen = true;
}

void erase_progress_bar() {
  if (bar_on_screen.exchange(false)) fmt::print(stderr, "\r\x1B[K");
}

}  // namespace ediseal::cli

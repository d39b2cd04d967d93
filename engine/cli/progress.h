#pragma once

#include <chrono>
#include <cstdint>
#include <string>

#include "ediseal/engine/store/files.h"

namespace ediseal::cli {

/// An input file that draws a progress bar while it is read, if that takes long and standard error
/// is a terminal.
class WatchedFile final : public edifact::Source {
 public:
  WatchedFile(const std::string& path, bool shown);
  ~WatchedFile() override;

  std::size_t read(std::span<char> buffer) override;

 private:
  void draw() const;

  InputFile file_;
  bool shown_;
  std::uint64_t done_ = 0;
  std::chrono::steady_clock::time_point next_drawing_;
};

/// Clears the line for other output. The bar returns as reading goes on.
void erase_progress_bar();

}  // namespace ediseal::cli

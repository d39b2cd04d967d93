#pragma once

#include <cstdint>
#include <string>

#include "ediseal/edifact/stream.h"
#include "ediseal/engine/released_names.h"
#include "ediseal/engine/store/descriptor.h"

namespace ediseal {

/// Holds bytes to be read again: in memory while they are few, then in a nameless file in TMPDIR
/// that only this process can reach.
class TempBuffer final : public edifact::Sink {
 public:
  static constexpr std::size_t memory_limit = std::size_t{2} << 20;

  void write(std::string_view bytes) override {
    tail_ += bytes;
    if (tail_.size() >= memory_limit) spill();
  }

  [[nodiscard]] std::uint64_t size() const { return on_disk_ + tail_.size(); }

  void copy_to(edifact::Sink& sink, std::uint64_t begin, std::uint64_t end) const;
  void copy_to(edifact::Sink& sink) const { copy_to(sink, 0, size()); }
  /// Fills the front of `buffer` from `offset` on, and returns how much that is.
  std::size_t read_at(std::uint64_t offset, std::span<char> buffer) const;

 private:
  void spill();

  Descriptor file_;
  std::uint64_t on_disk_ = 0;
  std::string tail_;
};

class TempBufferSource final : public edifact::Source {
 public:
  explicit TempBufferSource(const TempBuffer& buffer) : buffer_(buffer) {}

  std::size_t read(std::span<char> into) override {
    const std::size_t size = buffer_.read_at(offset_, into);
    offset_ += size;
    return size;
  }

 private:
  const TempBuffer& buffer_;
  std::uint64_t offset_ = 0;
};

/// Copies all that is left of `source`.
void pump(edifact::Source& source, edifact::Sink& sink);

}  // namespace ediseal

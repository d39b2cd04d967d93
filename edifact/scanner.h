#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "ediseal/edifact/segment.h"
#include "ediseal/edifact/separators.h"
#include "ediseal/edifact/stream.h"

namespace ediseal::edifact {

/// The longest segment that is read, with the layout before it. The directories' longest is under
/// 5 KB, but statistical messages put a whole time series into one ARR.
inline constexpr std::size_t max_segment_size = std::size_t{1} << 20;

/// Cuts a stream into segments. It copies only a segment that has a line break inside.
class Scanner {
 public:
  explicit Scanner(Source& source, const Separators& separators = {});

  void use(const Separators& separators);

  /// Returns false when only layout is left. Throws SyntaxError for a segment that has no tag, has
  /// no terminator or is too long.
  bool next(Segment& segment);

  /// Takes the buffered segments up to the first that has layout, begins with U, or is faulty, and
  /// counts them into `count`. It is several times faster than next(), which deals with the rest.
  std::string_view take_plain(std::uint64_t& count);

  /// Returns the unread input: at least `size` bytes, unless it ends sooner. Earlier views become
  /// invalid.
  std::string_view peek(std::size_t size);
  void skip(std::size_t size) { begin_ += size; }
  [[nodiscard]] std::uint64_t offset() const { return dropped_ + begin_; }

 private:
  enum Class : std::uint8_t { in_tag = 1, ends_tag = 2, in_gap = 4, line_break = 8 };

  [[nodiscard]] bool is(Class kind, char c) const {
    return (classes_[static_cast<unsigned char>(c)] & kind) != 0;
  }
  const char* find_stop(const char* from, const char* end) const;
  /// Returns a mask with one bit for each of the 64 bytes at `block`, set if the byte is in
  /// `stops_`.
  [[nodiscard]] std::uint64_t stops_in(const char* block) const;
  /// Takes plain segments one by one from `taken` on, until one ends beyond `until`. Returns false
  /// if it met a segment that is not plain, or the end of the buffer.
  bool step_over_plain(const char*& taken, const char* until, const char* end,
                       std::uint64_t& count) const;
  [[nodiscard]] bool begins_plainly(const char* segment) const;
  const char* find_terminator(const char* from, const char* end, bool& broken) const;
  void accept(Segment& segment, const char* start, const char* end, bool broken);
  [[noreturn]] void refuse_tag(const Segment& segment) const;
  [[noreturn]] void refuse_length() const;
  bool refill();

  Source& source_;
  Separators separators_;
  std::array<std::uint8_t, 256> classes_{};
  std::array<char, 4> stops_{};  ///< The terminator, the release character, CR and LF.
  std::vector<char> buffer_;
  std::size_t begin_ = 0;
  std::size_t end_ = 0;
  std::uint64_t dropped_ = 0;
  bool exhausted_ = false;
  std::string joined_;
};

}  // namespace ediseal::edifact

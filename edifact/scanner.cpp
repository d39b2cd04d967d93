#include "ediseal/edifact/scanner.h"

#include <algorithm>
#include <bit>
#include <cstring>

#if defined(__SSE2__)
#include <immintrin.h>
#endif

#include "ediseal/edifact/charset.h"
#include "ediseal/edifact/error.h"
#include "ediseal/edifact/opening.h"

namespace ediseal::edifact {
namespace {

constexpr std::size_t first_buffer_size = std::size_t{4} << 10;
constexpr std::size_t steady_buffer_size = std::size_t{128} << 10;

#if defined(__SSE2__)
inline unsigned stops_in_16(const char* bytes, const std::array<char, 4>& stops) {
  const __m128i block = _mm_loadu_si128(reinterpret_cast<const __m128i*>(bytes));
  const __m128i hits = _mm_cmpeq_epi8(block, _mm_set1_epi8(stops[0])) |
                       _mm_cmpeq_epi8(block, _mm_set1_epi8(stops[1])) |
                       _mm_cmpeq_epi8(block, _mm_set1_epi8('\r')) |
                       _mm_cmpeq_epi8(block, _mm_set1_epi8('\n'));
  return static_cast<unsigned>(_mm_movemask_epi8(hits));
}
#endif

/// The bytes that must be in the buffer to look at a block: its 64, and the tag after its last.
constexpr std::ptrdiff_t block_reach = 64 + 4;

#if defined(__x86_64__)
[[gnu::target("avx2")]] inline __m256i load_32(const char* bytes) {
  return _mm256_loadu_si256(reinterpret_cast<const __m256i*>(bytes));
}

[[gnu::target("avx2")]] inline __m256i equals_32(const char* bytes, char c) {
  return _mm256_cmpeq_epi8(load_32(bytes), _mm256_set1_epi8(c));
}

/// The sign bit of each byte is set unless the byte is a capital.
[[gnu::target("avx2")]] inline __m256i no_capitals_32(const char* bytes) {
  const __m256i block = load_32(bytes);
  return _mm256_cmpgt_epi8(_mm256_set1_epi8('A'), block) |
         _mm256_cmpgt_epi8(block, _mm256_set1_epi8('Z'));
}

/// Steps over the usual segments, 32 bytes at a time and without a branch for each. Such a segment
/// has no line break and no release character before a terminator, and the tag after it is three
/// capitals, not beginning with U, and an element separator. `taken` is the start of a segment, and
/// moves on. Returns where the first bytes lie that need a closer look.
[[gnu::target("avx2,popcnt")]] const char* skim_32(const char*& taken, const char* end,
                                                   const Separators& separators,
                                                   std::uint64_t& count) {
  const char terminator = separators.terminator;
  const char element = separators.element;
  const char release = separators.release.value_or('\n');
  const char* block = taken + 1;
  std::uint64_t segments = 0;
  for (; end - block >= block_reach; block += 32) {
    const __m256i ends = equals_32(block, terminator);
    const __m256i odd = equals_32(block - 1, release) | equals_32(block + 1, 'U') |
                        no_capitals_32(block + 1) | no_capitals_32(block + 2) |
                        no_capitals_32(block + 3) | ~equals_32(block + 4, element);
    if (_mm256_movemask_epi8((ends & odd) | equals_32(block, '\r') | equals_32(block, '\n')) != 0)
      break;
    segments +=
        static_cast<unsigned>(std::popcount(static_cast<unsigned>(_mm256_movemask_epi8(ends))));
  }
  count += segments;
  if (segments != 0) {
    for (taken = block; taken[-1] != terminator;) --taken;
  }
  return block;
}
#endif

/// As skim_32(), where the processor can. Elsewhere, all needs a closer look.
const char* skim([[maybe_unused]] const char*& taken, const char* end,
                 [[maybe_unused]] const Separators& separators,
                 [[maybe_unused]] std::uint64_t& count) {
#if defined(__x86_64__)
  if (__builtin_cpu_supports("avx2")) return skim_32(taken, end, separators, count);
#endif
  return end;
}

}  // namespace

Scanner::Scanner(Source& source, const Separators& separators) : source_(source) {
  use(separators);
}

void Scanner::use(const Separators& separators) {
  separators_ = separators;
  const auto mark = [this](std::string_view characters, std::uint8_t kinds) {
    for (const char c : characters) classes_[static_cast<unsigned char>(c)] = kinds;
  };
  classes_.fill(0);
  mark("ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789", in_tag);
  mark(" \t", in_gap);
  mark("\r\n", in_gap | line_break);
  const char release = separators.release.value_or(separators.terminator);
  mark(std::string{release, separators.repetition.value_or(release)}, 0);
  mark(std::string{separators.element, separators.component, separators.terminator}, ends_tag);
  stops_ = {separators.terminator, release, '\r', '\n'};
}

inline const char* Scanner::find_stop(const char* from, const char* end) const {
#if defined(__SSE2__)
  for (; end - from >= 16; from += 16) {
    const unsigned mask = stops_in_16(from, stops_);
    if (mask != 0) return from + std::countr_zero(mask);
  }
#endif
  return std::find_first_of(from, end, stops_.begin(), stops_.end());
}

inline const char* Scanner::find_terminator(const char* from, const char* end, bool& broken) const {
  for (; (from = find_stop(from, end)) != end; ++from) {
    if (*from == separators_.terminator) return from;
    if (*from == separators_.release) {
      // Hard wrapping can put a line break between a release character and the character that it
      // releases.
      for (++from; from != end && is(line_break, *from); ++from) broken = true;
      if (from == end) break;
    } else if (is(line_break, *from)) {
      broken = true;
    }
  }
  return end;
}

inline void Scanner::accept(Segment& segment, const char* start, const char* end, bool broken) {
  const char* const first = buffer_.data() + begin_;
  if (static_cast<std::size_t>(end - first) > max_segment_size) refuse_length();
  segment.gap = {first, start};
  segment.raw = segment.text = {start, end};
  segment.offset = offset() + segment.gap.size();
  if (broken) {
    joined_ = segment.raw;
    std::erase_if(joined_, [this](char c) { return is(line_break, c); });
    segment.text = joined_;
  }
  const std::string_view text = segment.text;
  if (text.size() < 4 || !is(in_tag, text[0]) || !is(in_tag, text[1]) || !is(in_tag, text[2]) ||
      !is(ends_tag, text[3])) {
    refuse_tag(segment);
  }
  begin_ = static_cast<std::size_t>(end - buffer_.data());
}

bool Scanner::next(Segment& segment) {
  for (;;) {
    const char* start = buffer_.data() + begin_;
    const char* const end = buffer_.data() + end_;
    while (start != end && is(in_gap, *start)) ++start;
    bool broken = false;
    if (const char* const last = find_terminator(start, end, broken); last != end) {
      accept(segment, start, last + 1, broken);
      return true;
    }
    if (end_ - begin_ > max_segment_size) refuse_length();
    const auto unfinished = static_cast<std::size_t>(end - start);
    if (refill()) continue;

    const std::string_view tail(buffer_.data() + end_ - unfinished, unfinished);
    if (tail.empty() || tail == "\x1A") return false;  // DOS ends a text file with 0x1A.
    throw SyntaxError(dropped_ + end_ - unfinished,
                      "the input ends inside the segment " + excerpt(tail),
                      "the file is cut short, or its segments do not end with " +
                          excerpt({&separators_.terminator, 1}));
  }
}

inline std::uint64_t Scanner::stops_in(const char* block) const {
  std::uint64_t stops = 0;
#if defined(__SSE2__)
#pragma GCC unroll 4
  for (unsigned at = 0; at < 64; at += 16)
    stops |= std::uint64_t{stops_in_16(block + at, stops_)} << at;
#else
  for (unsigned at = 0; at < 64; ++at)
    stops |= std::uint64_t{std::ranges::count(stops_, block[at]) != 0} << at;
#endif
  return stops;
}

inline bool Scanner::begins_plainly(const char* segment) const {
  const auto kinds = [this, segment](std::size_t index) {
    return classes_[static_cast<unsigned char>(segment[index])];
  };
  return (kinds(0) & kinds(1) & kinds(2) & kinds(3) / ends_tag & in_tag) != 0 && segment[0] != 'U';
}

bool Scanner::step_over_plain(const char*& taken, const char* until, const char* end,
                              std::uint64_t& count) const {
  const char terminator = separators_.terminator;
  const char* released = nullptr;
  bool plain = true;
  for (const char* block = taken; plain && end - block >= block_reach; block += 64) {
    for (std::uint64_t stops = stops_in(block); plain && stops != 0; stops &= stops - 1) {
      const char* const stop = block + std::countr_zero(stops);
      if (*stop == terminator && stop != released) {
        taken = stop + 1;
        ++count;
        plain = begins_plainly(taken);
      } else if (is(line_break, *stop)) {
        plain = false;
      } else if (stop != released && *stop == separators_.release) {
        released = stop + 1;
      }
    }
    if (plain && taken > until) return true;
  }
  return false;
}

std::string_view Scanner::take_plain(std::uint64_t& count) {
  const char* const first = buffer_.data() + begin_;
  const char* const end = first + std::min(end_ - begin_, max_segment_size);
  const char* taken = first;
  for (bool plain = end - first >= block_reach && begins_plainly(first); plain;) {
    const char* const until = skim(taken, end, separators_, count);
    plain = step_over_plain(taken, until, end, count);
  }
  begin_ += static_cast<std::size_t>(taken - first);
  return {first, taken};
}

void Scanner::refuse_tag(const Segment& segment) const {
  refuse_padding(segment.text, segment.offset);
  throw SyntaxError(segment.offset, "the segment " + excerpt(segment.text) + " has no tag",
                    "a tag is three capitals or digits; a " +
                        excerpt({&separators_.terminator, 1}) +
                        " in the text before it may lack its release character");
}

void Scanner::refuse_length() const {
  throw SyntaxError(offset(), "a segment is longer than the limit of 1 MiB",
                    "check that UNA names the terminator which the segments use");
}

std::string_view Scanner::peek(std::size_t size) {
  while (end_ - begin_ < size && refill()) {
  }
  return {buffer_.data() + begin_, end_ - begin_};
}

bool Scanner::refill() {
  if (exhausted_) return false;
  if (begin_ != 0) std::memmove(buffer_.data(), buffer_.data() + begin_, end_ - begin_);
  dropped_ += begin_;
  end_ -= begin_;
  begin_ = 0;
  // The buffer grows by doubling, so that a small input needs no large buffer and a long segment is
  // rescanned only a few times.
  if (buffer_.size() < steady_buffer_size || end_ > buffer_.size() / 2) {
    buffer_.resize(std::max(first_buffer_size, buffer_.size() * 2));
  }
  const std::size_t before = end_;
  while (end_ < buffer_.size() && !exhausted_) {
    const std::size_t size = source_.read(std::span(buffer_).subspan(end_));
    exhausted_ = size == 0;
    end_ += size;
  }
  return end_ != before;
}

}  // namespace ediseal::edifact

#include "ediseal/edifact/writer.h"

#include <stdexcept>
#include <utility>

namespace ediseal::edifact {

void Writer::envelope(Role role, std::string_view text, const Interchange& interchange) {
  switch (role) {
    case Role::outside:
      sink_.write(text);
      break;
    case Role::advice:
      advised_ = true;
      break;
    case Role::interchange_header:
      separators_ = interchange.separators;
      advice_ = interchange.advice;
      interchange_header_ = text;
      in_interchange_count_ = 0;
      break;
    case Role::group_header:
      group_header_ = text;
      in_group_ = true;
      in_group_count_ = 0;
      break;
    case Role::group_trailer:
      close(group_header_, text, in_group_count_);
      in_group_ = false;
      break;
    case Role::interchange_trailer:
      close(interchange_header_, text, in_interchange_count_);
      advice_.clear();
      break;
    default:
      throw std::invalid_argument("not an envelope segment");
  }
}

Sink& Writer::structure(Level level, const Interchange& interchange, bool verbatim) {
  separators_ = interchange.separators;
  if (level == Level::interchange) advice_ = interchange.advice;
  if (interchange.bare()) advise_bare(interchange);
  bare_advice_ = interchange.bare() ? interchange.advice : "";
  advised_ = false;
  write_headers();
  if (level != Level::interchange) ++(in_group_ ? in_group_count_ : in_interchange_count_);
  ++messages_;
  return verbatim ? sink_ : lines_;
}

void Writer::advise_bare(const Interchange& interchange) {
  if (advised_) advice_ = interchange.advice;
  if (interchange.advice != bare_advice_)
    advice_ = interchange.advice.empty() ? "UNA:+.? '" : interchange.advice;
}

void Writer::write_headers() {
  if (!advice_.empty()) {
    // UNA bypasses lines_, which would take its release character as releasing the next one.
    sink_.write(std::exchange(advice_, {}));
    if (breaks_lines()) sink_.write("\n");
  }
  if (!interchange_header_.empty()) lines_.write(std::exchange(interchange_header_, {}));
  if (!group_header_.empty()) {
    lines_.write(std::exchange(group_header_, {}));
    ++in_interchange_count_;
  }
}

void Writer::close(std::string& pending_header, std::string_view trailer, std::uint64_t count) {
  if (options_.omit_empty && !pending_header.empty()) {
    pending_header.clear();
    return;
  }
  bare_advice_.clear();
  write_headers();
  lines_.write(with_count(trailer, count, separators_));
}

bool Writer::breaks_lines() const { return options_.newlines && separators_.is_break('\n'); }

void Writer::Lines::write(std::string_view bytes) {
  if (writer_.breaks_lines()) {
    const Separators& separators = writer_.separators_;
    std::size_t written = 0;
    for (std::size_t at = 0; at < bytes.size(); ++at) {
      if (separators.is_break(bytes[at]) || std::exchange(released_, false)) continue;
      released_ = bytes[at] == separators.release;
      if (bytes[at] != separators.terminator) continue;
      writer_.sink_.write(bytes.substr(written, at + 1 - written));
      writer_.sink_.write("\n");
      written = at + 1;
    }
    bytes.remove_prefix(written);
  }
  writer_.sink_.write(bytes);
}

}  // namespace ediseal::edifact

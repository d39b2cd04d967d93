#include "ediseal/edifact/reader.h"

#include <utility>

#include "ediseal/edifact/charset.h"
#include "ediseal/edifact/error.h"
#include "ediseal/edifact/fields.h"

namespace ediseal::edifact {
namespace {

/// Layout, and what DOS and block devices put after the last interchange.
constexpr std::string_view filler(" \t\r\n\x1A\0", 6);

bool is_security_tag(std::string_view tag) {
  return tag == "USH" || tag == "USA" || tag == "USC" || tag == "USR" || tag == "UST";
}

}  // namespace

Reader::Reader(Source& source, RepairHandler on_repair)
    : scanner_(source), on_repair_(std::move(on_repair)) {}

Reader::Reader(Source& message, std::shared_ptr<const Interchange> interchange)
    : scanner_(message, interchange->separators), interchange_(std::move(interchange)) {
  const std::string_view tag = scanner_.next(segment_) ? segment_.tag() : "";
  if (tag == "UNH") {
    open_message();
  } else if (tag == "UNO") {
    open_package();
  } else if (tag == "UNG" || tag == "UNB") {
    envelope_ = {true, interchange_->reference, 0};
    members_ = "messages";
    open_envelope(tag == "UNG" ? Level::group : Level::interchange);
  } else {
    fail("the message does not begin with UNH");
  }
  fragment_ = message_id_.level;
}

void Reader::expect_end() {
  if (scanner_.next(segment_)) fail(std::string(segment_.tag()) + " follows the message");
}

void Reader::scan() {
  if (scanner_.next(segment_)) return;
  segment_.offset = scanner_.offset();
  const char* missing = group_.open ? "UNE" : "UNZ";
  if (message_.open || package_.open) missing = message_.open ? "UNT" : "UNP";
  fail(std::string("the input ends without ") + missing, "the file may be cut short");
}

Role Reader::next_outside_message() {
  if (package_.open) return in_package();
  if (envelope_.open) return in_interchange();
  if (fragment_) return Role::end;
  return opening_ ? open() : seek_opening();
}

Role Reader::seek_opening() {
  const std::uint64_t offset = scanner_.offset();
  if (offset == 0) check_encoding(scanner_.peek(4));
  const bool after_bare_message = interchange_ && interchange_->bare();
  const Separators current = after_bare_message ? interchange_->separators : Separators{};

  std::string_view text;
  for (std::size_t size = 256;; size *= 4) {
    text = scanner_.peek(size).substr(0, size);
    opening_ = find_opening(text, current);
    if (opening_ || text.size() < size) break;
    if (size >= max_segment_size) {
      throw SyntaxError(offset, "no UNA, UNB or UNH in the next 1 MiB", "is this an EDIFACT file?");
    }
  }
  if (opening_) text = text.substr(0, opening_->position);
  check_outside_text(text, offset);
  if (!opening_ && !interchange_) {
    if (text.empty()) throw SyntaxError(offset, "the input is empty");
    throw SyntaxError(offset, "no UNA, UNB or UNH: the input begins " + excerpt(text),
                      "is this an EDIFACT file?");
  }
  scanner_.skip(text.size());
  if (text.find_first_not_of(filler) == std::string_view::npos) {
    return opening_ ? open() : Role::end;
  }
  segment_ = {text, text, {}, offset};
  return Role::outside;
}

Role Reader::open() {
  if (const std::size_t size = std::exchange(opening_->advice_size, 0); size != 0) {
    segment_ = {opening_->advice, scanner_.peek(size).substr(0, size), {}, scanner_.offset()};
    scanner_.skip(size);
    return Role::advice;
  }
  const Opening opening = *std::exchange(opening_, std::nullopt);
  scanner_.use(opening.separators);
  scan();
  if (segment_.tag() == "UNH") {
    if (!interchange_ || !interchange_->bare() || !opening.advice.empty()) {
      auto bare = std::make_shared<Interchange>();
      bare->separators = opening.separators;
      bare->advice = opening.advice;
      interchange_ = std::move(bare);
    }
    return open_message();
  }
  check_size();
  try {
    interchange_ = std::make_shared<const Interchange>(
        parse_interchange(segment_.text, opening.advice, opening.separators));
  } catch (const SyntaxError& error) {
    fail(error.what());
  }
  scanner_.use(interchange_->separators);
  envelope_ = {true, interchange_->reference, 0};
  members_ = "messages";
  return open_envelope(Level::interchange);
}

Role Reader::open_envelope(Level level) {
  check_size();
  const bool group = level == Level::group;
  if (group) group_ = {true, Fields(segment_.text, interchange_->separators).at(5), 0};
  message_id_ = {group ? group_.reference : "", "(" + name(level) + ")", level,
                 group ? group_.reference : ""};

  // Copy the segment, because looking ahead invalidates the scanner's views.
  held_ = std::string(segment_.gap).append(segment_.raw).append(segment_.text);
  const std::string_view held = held_;
  segment_ = {held.substr(segment_.gap.size() + segment_.raw.size()),
              held.substr(segment_.gap.size(), segment_.raw.size()),
              held.substr(0, segment_.gap.size()), segment_.offset};
  std::string next(scanner_.peek(4096).substr(0, 4096));
  next = next.substr(std::min(next.find('U'), next.size()), 8);
  std::erase_if(next, [this](char c) { return interchange_->separators.is_break(c); });
  secured_ = next.starts_with("USH");
  return group ? Role::group_header : Role::interchange_header;
}

Role Reader::open_package() {
  check_size(max_package_header_size);
  const Fields fields(segment_.text, interchange_->separators);
  const auto length = parse_number(fields.at(4));
  const auto segments = parse_number(fields.at(4, 1).empty() ? "0" : fields.at(4, 1));
  if (fields.at(1).empty() || !length || !segments)
    fail("UNO lacks its reference, or the length of its object");
  message_id_ = {fields.at(1), "(package)", Level::package, group_.open ? group_.reference : ""};
  package_ = {true, fields.at(1), *length};
  object_left_ = *length;
  segments_before_object_ = *segments;
  return Role::message_header;
}

Role Reader::in_package() {
  if (segments_before_object_ == 0 && object_left_ != 0) {
    const std::string_view piece = scanner_.peek(1).substr(0, object_left_);
    segment_ = {piece, piece, {}, scanner_.offset()};
    if (piece.empty())
      fail("the input ends inside the object of a package", "the file may be cut short");
    scanner_.skip(piece.size());
    object_left_ -= piece.size();
    return Role::object;
  }
  const bool before_object = segments_before_object_ != 0;
  const char* const hint =
      "UNO's length, or its count of segments, may be wrong; the object begins right after a "
      "terminator, with no line break";
  try {
    scan();
  } catch (const SyntaxError& error) {
    throw SyntaxError(error.what(), hint);
  }
  const std::string tag(segment_.tag());
  if (before_object) --segments_before_object_;
  if (is_security_tag(tag) && (before_object ? tag != "UST" : tag == "UST" || tag == "USR"))
    return Role::body;
  if (before_object || tag != "UNP") fail(tag + " is out of place in a package", hint);
  close(package_, "UNO", "octets");
  return Role::message_trailer;
}

Role Reader::open_message() {
  check_size();
  const Fields fields(segment_.text, interchange_->separators);
  if (fields.at(1).empty()) fail("UNH has no message reference");
  message_id_ = {fields.at(1), fields.at(2), Level::message, group_.open ? group_.reference : ""};
  message_ = {true, message_id_.reference, 1};
  return Role::message_header;
}

Role Reader::in_interchange() {
  scan();
  const std::string tag(segment_.tag());
  if (tag == "UNH" || tag == "UNO") {
    if (group_.open) {
      ++group_.count;
    } else {
      count_member("messages");
    }
    return tag == "UNH" ? open_message() : open_package();
  }
  if (tag == "UNE" && group_.open) {
    close(group_, "UNG", "messages");
    if (fragment_ == Level::group) envelope_.open = false;
    return Role::group_trailer;
  }
  if (tag == "UNG" || tag == "UNZ" || tag == "UNB" || tag == "UNA") {
    if (group_.open) fail("UNE is missing before " + tag);
    if (tag == "UNG") {
      count_member("groups");
      return open_envelope(Level::group);
    }
    if (tag != "UNZ") fail("UNZ is missing before " + tag);
    close(envelope_, "UNB", members_);
    return Role::interchange_trailer;
  }
  if (is_security_tag(tag)) return Role::security;
  fail(tag + " stands outside any message",
       "the UNH before it is missing, or the segment before that lacks its terminator");
}

void Reader::check_size(std::size_t most) const {
  if (segment_.text.size() <= most) return;
  fail(std::string(segment_.tag()) + " is longer than the limit of " + std::to_string(most >> 10U) +
           " KiB",
       "its terminator may be missing");
}

void Reader::count_member(std::string_view kind) {
  if (envelope_.count++ != 0 && kind != members_) {
    fail("the interchange holds both groups and messages outside groups");
  }
  members_ = kind;
}

Role Reader::service_segment_in_message() {
  const char last = segment_.text[2];
  if (last == 'T') {
    close(message_, "UNH", "segments");
    return Role::message_trailer;
  }
  if (std::string_view("ABEGHOPZ").find(last) != std::string_view::npos) {
    fail("UNT is missing before " + std::string(segment_.tag()));
  }
  return Role::body;
}

void Reader::close(Nest& level, std::string_view header, std::string_view members) {
  check_size();
  const Separators& separators = interchange_->separators;
  const Fields fields(segment_.text, separators);
  const auto repair = [&](const std::string& cause, std::string text, bool is_count) {
    if (on_repair_) {
      on_repair_(place() + cause);
    } else if (!is_count || !on_wrong_count_ ||
               !on_wrong_count_(*interchange_, fields.tag(), place() + cause)) {
      fail(cause,
           "correct the file, or sign it with --fix-counts; for a partner's files, see the setting "
           "wrong-counts");
    }
    repaired_ = std::move(text);
    segment_.raw = segment_.text = repaired_;
  };
  if (const auto stated = parse_number(fields.at(1)); stated != level.count) {
    repair(fields.tag() + " says " + (stated ? std::to_string(*stated) : excerpt(fields.at(1))) +
               " " + std::string(members) + ", but there " + (level.count == 1 ? "is " : "are ") +
               std::to_string(level.count),
           with_count(segment_.text, level.count, separators), true);
  }
  if (fields.at(2) != level.reference) {
    repair(fields.tag() + " has the reference " + excerpt(fields.at(2)) + ", but " +
               std::string(header) + " has " + excerpt(level.reference),
           replace_element(segment_.text, 2, level.reference, separators), false);
  }
  level.open = false;
}

std::string Reader::place() const {
  std::string byte = "byte " + std::to_string(segment_.offset) + ": ";
  if (!message_.open) return byte;
  return "message " + display(message_.reference, interchange_->charset) + ", " + byte;
}

void Reader::fail(const std::string& cause, const std::string& hint) const {
  throw SyntaxError(place() + cause, hint);
}

}  // namespace ediseal::edifact

#include "ediseal/engine/message/structure.h"

#include <algorithm>

#include "ediseal/edifact/charset.h"
#include "ediseal/edifact/error.h"
#include "ediseal/edifact/fields.h"

namespace ediseal {

using edifact::Role;
using edifact::Segment;

inline Structure::Span Structure::append(const Segment& segment) {
  Mark begin = mark();
  if (with_layout_ || segment.has_layout()) append_layout(segment);
  begin.kept += segment.gap.size();
  text_.write(segment.text);
  ++segments_;
  return {begin, mark()};
}

inline void Structure::append_with_plain(edifact::Reader& reader) {
  append(reader.segment());
  // If this segment has layout before it, the next usually has too, so the fast path would not
  // apply.
  if (!reader.segment().gap.empty()) return;
  const std::string_view plain = reader.take_plain(segments_);
  text_.write(plain);
  if (with_layout_) with_layout_->write(plain);
}

void Structure::append_layout(const Segment& segment) {
  if (!with_layout_) text_.copy_to(with_layout_.emplace());
  with_layout_->write(segment.gap);
  with_layout_->write(segment.raw);
  if (segment.has_inner_break() && !inner_break_) inner_break_ = segment.offset;
}

Structure::Structure(edifact::Reader& reader)
    : interchange_(reader.interchange()), id_(reader.message()), opening_(reader.segment().text) {
  const Segment& segment = reader.segment();
  append({segment.text, segment.raw, {}, segment.offset});
  inside_.begin = mark();

  const Role own = is_envelope() ? Role::security : Role::body;
  Role role = reader.next();
  for (; role == own && belongs_to_headers(segment); role = reader.next())
    add_to_group(headers_, segment, segment.tag() == "USH");

  body_.begin = mark();
  const std::uint64_t before_body = segments_;
  Group result;
  if (is_envelope()) {
    role = read_envelope_body(reader, role);
  } else if (level() == edifact::Level::package) {
    has_object_ = true;
    for (; role == Role::object; role = reader.next()) append(segment);
  } else {
    role = read_message_body(reader, role, result);
  }
  body_.end = mark();
  body_segments_ = segments_ - before_body;

  Role last = level() == edifact::Level::group ? Role::group_trailer : Role::interchange_trailer;
  if (!is_envelope()) last = Role::message_trailer;
  for (; role != last; role = reader.next()) {
    const bool starts = role == own && segment.tag() == "UST";
    if (!starts && (role != own || segment.tag() != "USR" || trailers_.empty()) &&
        defect_.empty()) {
      defect_ = show(segment.tag()) +
                (trailers_.empty() ? " is out of place"
                                   : " follows a security trailer, where no signature covers it");
    }
    add_to_group(trailers_, segment, starts);
  }
  take_leading_result(result);
  inside_.end = mark();
  closing_ = segment.text;
  append(segment);
}

Role Structure::read_message_body(edifact::Reader& reader, Role role, Group& result) {
  const Segment& segment = reader.segment();
  for (; role == Role::body && segment.tag() != "UST"; role = reader.next()) {
    if (segment.tag() == "USR") {
      const Mark before = mark();
      result = {{before, append(segment).end}, {std::string(segment.text)}};
    } else {
      append_with_plain(reader);
    }
  }
  if (result.span.end.dropped != mark().dropped) result = {};
  return role;
}

// Some products write USR before UST. That is read only where there is one signature and no USR
// follows UST, so no message that is sound in the usual order gets a second reading.
void Structure::take_leading_result(const Group& result) {
  if (result.segments.empty() || headers_.size() != 1 || trailers_.size() != 1 ||
      trailers_.front().segments.size() != 1)
    return;
  result_leads_ = true;
  trailers_.front().segments.push_back(result.segments.front());
  trailers_.front().span.begin = body_.end = result.span.begin;
  --body_segments_;
}

Role Structure::read_envelope_body(edifact::Reader& reader, Role role) {
  members_ = 0;
  for (bool in_inner_group = false;
       in_inner_group ||
       (role != Role::security && role != Role::group_trailer && role != Role::interchange_trailer);
       role = reader.next()) {
    if (role == Role::group_header || role == Role::group_trailer)
      in_inner_group = role == Role::group_header;
    if (role == Role::message_header) ++members_;
    has_object_ = has_object_ || role == Role::object;
    append_with_plain(reader);
  }
  return role;
}

Structure Structure::parse(edifact::Source& text,
                           std::shared_ptr<const edifact::Interchange> interchange) {
  edifact::Reader reader(text, std::move(interchange));
  Structure structure(reader);
  reader.expect_end();
  return structure;
}

bool Structure::belongs_to_headers(const Segment& segment) const {
  const std::string_view tag = segment.tag();
  if (tag != "USH") return !headers_.empty() && (tag == "USA" || tag == "USC" || tag == "USR");
  // The 94W header with link 00, in AUTACK and CIPHER, has no trailer and is part of the body.
  if (id_.type != "AUTACK" && id_.type != "CIPHER") return true;
  constexpr std::size_t enough_values = 16;
  const edifact::Fields fields(segment.text, separators(), enough_values);
  return fields.at(1) != "94W" || edifact::parse_number(fields.at(3)) != 0U;
}

void Structure::add_to_group(std::vector<Group>& groups, const Segment& segment, bool starts) {
  const Span span = append(segment);
  security_size_ += segment.text.size();
  if (defect_.empty() && starts && groups.size() == max_security_groups) {
    defect_ = "there are more than the limit of 99 security groups";
  }
  if (defect_.empty() && security_size_ > max_security_size) {
    defect_ = "the security segments exceed the limit of 2 MiB";
  }
  if (!defect_.empty()) return;
  if (starts) groups.emplace_back(Group{span, {}}).segments.reserve(4);
  groups.back().span.end = span.end;
  // A sound group has at most 14 segments, so its reader finds the fault among those that are kept.
  constexpr std::size_t most_kept = 15;
  if (groups.back().segments.size() < most_kept) groups.back().segments.emplace_back(segment.text);
}

std::uint64_t Structure::footprint() const {
  // The text of the security groups is held again as segments, as values and as certificates.
  constexpr std::size_t security_copies = 4;
  // What a CIPHER holds shows only later. This halves the number of those in the queue, and still
  // lets a file of a hundred be deciphered before the store is taken.
  const std::size_t hidden = id_.type == "CIPHER" ? 6 * security_group_footprint : 0;
  return hidden + text_.size() + (with_layout_ ? with_layout_->size() : 0) +
         security_copies * security_size_ +
         std::max(headers_.size(), trailers_.size()) * security_group_footprint;
}

std::string Structure::show(std::string_view bytes) const {
  return edifact::display(bytes, interchange_->charset);
}

std::string Structure::title() const {
  return name(level()) + " " +
         show(level() == edifact::Level::interchange ? interchange_->reference : id_.reference);
}

std::string Structure::opening_with(std::size_t header_segments) const {
  if (level() != edifact::Level::package) return opening_;
  return edifact::Fields(opening_, separators())
      .set({4, 0, 1}, header_segments == 0 ? "" : std::to_string(header_segments))
      .write(separators());
}

std::string Structure::closing_with(std::int64_t segments) const {
  if (level() != edifact::Level::message) return closing_;  // Only UNT counts segments.
  return edifact::with_count(closing_, segments_ + static_cast<std::uint64_t>(segments),
                             separators());
}

void Structure::copy(Span span, Layout layout, edifact::Sink& sink) const {
  const auto offset = layout == Layout::kept ? &Mark::kept : &Mark::dropped;
  bytes(layout).copy_to(sink, span.begin.*offset, span.end.*offset);
}

bool travels_unsecured(const Structure& structure, const Agreement& agreement) {
  return structure.level() == edifact::Level::message &&
         std::ranges::count(agreement.unsigned_types, structure.id().type) != 0;
}

void for_each_body_segment(const Structure& structure,
                           const std::function<void(const Segment&)>& visit) {
  TempBufferSource source(structure.bytes(Layout::dropped));
  edifact::Scanner scanner(source, structure.separators());
  const Structure::Span body = structure.body();
  for (Segment segment; scanner.next(segment) && segment.offset < body.end.dropped;) {
    if (segment.offset >= body.begin.dropped) visit(segment);
  }
}

}  // namespace ediseal

#include "ediseal/engine/structure.h"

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

  Role role = reader.next();
  for (; role == Role::body && belongs_to_headers(segment); role = reader.next()) {
    add_to_group(headers_, segment, segment.tag() == "USH");
  }
  body_.begin = mark();
  const std::uint64_t before_body = segments_;
  for (; role == Role::body && segment.tag() != "UST"; role = reader.next()) append(segment);
  body_.end = mark();
  body_segments_ = segments_ - before_body;
  for (; role == Role::body; role = reader.next()) {
    if (segment.tag() != "UST" && segment.tag() != "USR" && defect_.empty()) {
      defect_ =
          std::string(segment.tag()) + " follows a security trailer, where no signature covers it";
    }
    add_to_group(trailers_, segment, segment.tag() == "UST");
  }
  inside_.end = mark();
  closing_ = segment.text;
  append(segment);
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
  const edifact::Fields fields(segment.text, separators());
  const bool security_message = id_.type == "AUTACK" || id_.type == "CIPHER";
  return !(security_message && fields.at(1) == "94W" && edifact::parse_number(fields.at(3)) == 0U);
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
  if (starts) groups.push_back({span, {}});
  groups.back().span.end = span.end;
  groups.back().segments.emplace_back(segment.text);
}

std::string Structure::show(std::string_view bytes) const {
  return edifact::display(bytes, interchange_->charset);
}

std::string Structure::closing_with(std::int64_t segments) const {
  return edifact::with_count(closing_, segments_ + static_cast<std::uint64_t>(segments),
                             separators());
}

void Structure::copy(Span span, Layout layout, edifact::Sink& sink) const {
  const auto offset = layout == Layout::kept ? &Mark::kept : &Mark::dropped;
  bytes(layout).copy_to(sink, span.begin.*offset, span.end.*offset);
}

void for_each_body_segment(const Structure& structure,
                           const std::function<void(const Segment&)>& visit) {
  SpoolSource source(structure.bytes(Layout::dropped));
  edifact::Scanner scanner(source, structure.separators());
  const Structure::Span body = structure.body();
  for (Segment segment; scanner.next(segment) && segment.offset < body.end.dropped;) {
    if (segment.offset >= body.begin.dropped) visit(segment);
  }
}

}  // namespace ediseal

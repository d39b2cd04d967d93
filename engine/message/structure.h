#pragma once

#include <any>
#include <cstdint>
#include <forward_list>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "ediseal/edifact/reader.h"
#include "ediseal/engine/config/agreement.h"
#include "ediseal/engine/store/temp_buffer.h"

namespace ediseal {

/// The most security header groups on one structure (ISO/CD 9735-5, 5.1.2; 94W allows 9).
inline constexpr std::size_t max_security_groups = 99;
/// The most bytes in all of a structure's security groups.
inline constexpr std::size_t max_security_size = std::size_t{2} << 20;
/// About how much memory the checking of one security header takes, beside its text.
inline constexpr std::size_t security_group_footprint = std::size_t{4} << 10;

/// A private copy of one message, package, group or interchange, cut into its security headers,
/// body and security trailers. Whatever is hashed, shown or released comes from this copy, so it is
/// always the same bytes. One thread at a time may use it.
class Structure {
 public:
  /// A position in the structure, counted both without layout and with it.
  struct Mark {
    std::uint64_t dropped = 0;
    std::uint64_t kept = 0;
  };
  struct Span {
    Mark begin;
    Mark end;
  };
  /// A security header or trailer group, not yet interpreted.
  struct Group {
    Span span;
    std::vector<std::string> segments;
  };

  /// Reads the rest of the structure at whose header `reader` stands.
  explicit Structure(edifact::Reader& reader);

  /// Reads `text`, which must be exactly one structure in the separators of `interchange`. Throws
  /// edifact::SyntaxError otherwise.
  [[nodiscard]] static Structure parse(edifact::Source& text,
                                       std::shared_ptr<const edifact::Interchange> interchange);

  [[nodiscard]] const edifact::Interchange& interchange() const { return *interchange_; }
  [[nodiscard]] const std::shared_ptr<const edifact::Interchange>& shared_interchange() const {
    return interchange_;
  }
  [[nodiscard]] const edifact::Separators& separators() const { return interchange_->separators; }
  [[nodiscard]] const edifact::MessageId& id() const { return id_; }
  [[nodiscard]] edifact::Level level() const { return id_.level; }
  [[nodiscard]] bool is_envelope() const { return level() > edifact::Level::package; }
  /// "message 7", "interchange PAY0001"
  [[nodiscard]] std::string title() const;
  /// The number of messages and packages in the structure; 1 for a message or a package.
  [[nodiscard]] std::uint64_t members() const { return members_; }
  [[nodiscard]] bool has_object() const { return has_object_; }
  /// Decodes a value of this structure for display.
  [[nodiscard]] std::string show(std::string_view bytes) const;
  [[nodiscard]] edifact::Address show(const edifact::Address& party) const {
    return {show(party.id), show(party.qualifier)};
  }

  /// Its first and last segment, without layout.
  [[nodiscard]] const std::string& opening() const { return opening_; }
  [[nodiscard]] const std::string& closing() const { return closing_; }
  /// The closing segment, with its count adjusted by `segments`, which may be negative.
  [[nodiscard]] std::string closing_with(std::int64_t segments) const;
  /// The opening segment for a structure with `header_segments` segments of security headers. Only
  /// UNO counts them.
  [[nodiscard]] std::string opening_with(std::size_t header_segments) const;

  [[nodiscard]] const std::vector<Group>& headers() const { return headers_; }
  [[nodiscard]] const std::vector<Group>& trailers() const { return trailers_; }
  /// Whether its only trailer came as USR and then UST. trailers() gives the usual order.
  [[nodiscard]] bool result_leads() const { return result_leads_; }
  /// The body runs from the end of the last security header to the end of the last segment before
  /// the first security trailer (ISO/CD 9735-5, 5.1.4).
  [[nodiscard]] Span body() const { return body_; }
  /// All between the opening and the closing segment.
  [[nodiscard]] Span inside() const { return inside_; }
  [[nodiscard]] Span whole() const { return {{}, mark()}; }
  [[nodiscard]] std::uint64_t body_segments() const { return body_segments_; }
  [[nodiscard]] std::uint64_t segments() const { return segments_; }
  /// About how many bytes the structure takes together with the verdict on it.
  [[nodiscard]] std::uint64_t footprint() const;

  /// What is wrong with the order or the size of the security groups; empty if nothing is.
  [[nodiscard]] const std::string& defect() const { return defect_; }
  [[nodiscard]] bool has_layout() const { return with_layout_.has_value(); }
  /// The input offset of the first segment that has a line break inside.
  [[nodiscard]] std::optional<std::uint64_t> inner_break() const { return inner_break_; }

  void copy(Span span, Layout layout, edifact::Sink& sink) const;
  /// The whole structure, to be read again.
  [[nodiscard]] const TempBuffer& bytes(Layout layout) const {
    return layout == Layout::kept && with_layout_ ? *with_layout_ : text_;
  }

  /// The structure's one object of the type `Notes`, in which a reader keeps what it has found out.
  /// The bytes never change, so no question about them needs a second scan.
  template <class Notes>
  [[nodiscard]] Notes& notes() const {
    for (std::any& each : notes_) {
      if (auto* const found = std::any_cast<Notes>(&each)) return *found;
    }
    return notes_.emplace_front().emplace<Notes>();
  }

 private:
  [[nodiscard]] Mark mark() const { return {text_.size(), bytes(Layout::kept).size()}; }
  Span append(const edifact::Segment& segment);
  /// Sets `result` to the body's last segment if that is a USR.
  edifact::Role read_message_body(edifact::Reader& reader, edifact::Role role, Group& result);
  void take_leading_result(const Group& result);
  edifact::Role read_envelope_body(edifact::Reader& reader, edifact::Role role);
  /// Appends the reader's current segment, and the plain segments that follow it.
  void append_with_plain(edifact::Reader& reader);
  void append_layout(const edifact::Segment& segment);
  void add_to_group(std::vector<Group>& groups, const edifact::Segment& segment, bool starts);
  [[nodiscard]] bool belongs_to_headers(const edifact::Segment& segment) const;

  std::shared_ptr<const edifact::Interchange> interchange_;
  edifact::MessageId id_;
  std::string opening_;
  std::string closing_;
  std::vector<Group> headers_;
  std::vector<Group> trailers_;
  Span body_;
  Span inside_;
  std::uint64_t body_segments_ = 0;
  std::uint64_t segments_ = 0;
  std::uint64_t members_ = 1;
  bool has_object_ = false;
  bool result_leads_ = false;
  std::size_t security_size_ = 0;
  std::string defect_;
  std::optional<std::uint64_t> inner_break_;
  TempBuffer text_;
  /// A second copy that keeps layout. It is made only once layout is met, since most messages have
  /// none.
  std::optional<TempBuffer> with_layout_;
  mutable std::forward_list<std::any> notes_;
};

/// Whether the structure is a message of one of the partner's `unsigned-types`.
[[nodiscard]] bool travels_unsecured(const Structure& structure, const Agreement& agreement);

/// Calls `visit` for each segment of the body, without layout.
void for_each_body_segment(const Structure& structure,
                           const std::function<void(const edifact::Segment&)>& visit);

}  // namespace ediseal

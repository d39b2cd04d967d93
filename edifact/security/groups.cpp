#include "ediseal/edifact/security/groups.h"

#include "ediseal/edifact/error.h"
#include "ediseal/edifact/scanner.h"

namespace ediseal::edifact {
namespace {

/// What USH and USC say is kept in caches and repeated for each message that they secure. The
/// longest of ISO 9735-5 has under 2,000 characters.
void check_naming_sizes(std::span<const std::string> segments) {
  constexpr std::size_t most = std::size_t{4} << 10;
  for (const std::string& segment : segments) {
    if (segment.size() > most && (segment.starts_with(Ush::tag) || segment.starts_with(Usc::tag)))
      throw SyntaxError(segment.substr(0, 3) + " is longer than the limit of 4 KiB");
  }
}

class GroupReader {
 public:
  GroupReader(std::span<const std::string> segments, const Notation& notation)
      : rest_(segments), notation_(notation) {}

  template <class SecuritySegment>
  [[nodiscard]] bool at() const {
    return !rest_.empty() && rest_.front().starts_with(SecuritySegment::tag);
  }

  /// Reads the next segment, and appends its bytes to `text` if that is given.
  template <class SecuritySegment>
  SecuritySegment take(std::string* text = nullptr) {
    if (rest_.empty()) throw SyntaxError(std::string(SecuritySegment::tag) + " is missing");
    const std::string& segment = rest_.front();
    rest_ = rest_.subspan(1);
    if (text != nullptr) *text += segment;
    return read_segment<SecuritySegment>(segment, notation_);
  }

  std::vector<Usa> algorithms(std::string* text = nullptr) {
    std::vector<Usa> found;
    while (found.size() < 3 && at<Usa>()) found.push_back(take<Usa>(text));
    return found;
  }

  CertificateGroup certificate() {
    CertificateGroup group;
    group.usc = take<Usc>(&group.signed_text);
    group.algorithms = algorithms(&group.signed_text);
    if (at<Usr>()) group.usr = take<Usr>(&group.result_text);
    return group;
  }

  void finish(const char* group) const {
    if (rest_.empty()) return;
    throw SyntaxError(rest_.front().substr(0, 3) + " is out of place in " + group);
  }

 private:
  std::span<const std::string> rest_;
  const Notation& notation_;
};

}  // namespace

CertificateGroup read_certificate_group(std::span<const std::string> segments,
                                        const Notation& notation) {
  GroupReader reader(segments, notation);
  CertificateGroup group = reader.certificate();
  reader.finish("a certificate");
  return group;
}

HeaderGroup read_header_group(std::span<const std::string> segments, const Notation& notation) {
  check_naming_sizes(segments);
  GroupReader reader(segments, notation);
  HeaderGroup group;
  group.ush = reader.take<Ush>();
  group.algorithms = reader.algorithms();
  while (group.certificates.size() < 2 && reader.at<Usc>()) {
    group.certificates.push_back(reader.certificate());
  }
  reader.finish("a security header");
  return group;
}

TrailerGroup read_trailer_group(std::span<const std::string> segments, const Notation& notation) {
  GroupReader reader(segments, notation);
  TrailerGroup group;
  group.ust = reader.take<Ust>();
  if (reader.at<Usr>()) group.usr = reader.take<Usr>();
  reader.finish("a security trailer");
  return group;
}

std::vector<std::string> split_segments(std::string_view text, const Separators& separators) {
  StringSource source(text);
  Scanner scanner(source, separators);
  std::vector<std::string> segments;
  for (Segment segment; scanner.next(segment);) segments.emplace_back(segment.text);
  return segments;
}

}  // namespace ediseal::edifact

#include "ediseal/engine/pki/bundle.h"

#include <fmt/format.h>

#include "ediseal/edifact/charset.h"
#include "ediseal/edifact/error.h"
#include "ediseal/edifact/fields.h"
#include "ediseal/edifact/opening.h"
#include "ediseal/edifact/scanner.h"
#include "ediseal/engine/pki/edifact_certificate.h"
#include "ediseal/engine/pki/x509.h"

namespace ediseal {
namespace {

using edifact::SyntaxError;

/// The size of any byte order mark and white space that an editor has put before the content.
std::size_t preamble_size(std::string_view bytes) {
  const std::size_t mark = bytes.starts_with("\xEF\xBB\xBF") ? 3 : 0;
  return std::min(bytes.size(), bytes.find_first_not_of(" \t\r\n", mark));
}

bool is_edifact_bundle(std::string_view start) {
  return start.substr(preamble_size(start)).starts_with("USC+");
}

/// Tells a certificate's dialect from its USC. 94W has the issuer in the third element. ISO 9735-5
/// joins both parties by "*" in the second, and has the certificate's syntax in the third.
edifact::Dialect dialect_in_file(const std::vector<std::string>& segments) {
  const edifact::Fields usc(segments.empty() ? "" : segments.front(),
                            file_notation(edifact::Dialect::iso_2002).separators);
  const std::string& second_party = usc.at({2, 1, 0});
  const bool iso =
      usc.at(3) == "1" || (usc.at(3).empty() && (second_party == "3" || second_party == "4"));
  return iso ? edifact::Dialect::iso_2002 : edifact::Dialect::w94;
}

void add_group(const std::vector<std::string>& segments, std::uint64_t offset, Bundle& bundle) {
  try {
    const edifact::Notation notation = file_notation(dialect_in_file(segments));
    const edifact::CertificateGroup group = read_certificate_group(segments, notation);
    if (group.usr || !group.usc.reference.empty()) {
      bundle.certificates.push_back(EdifactCertificate::create(group, notation));
    } else {
      bundle.requests.push_back(read_request(group));
    }
  } catch (const SyntaxError& error) {
    throw SyntaxError(offset, error.what(), error.hint());
  }
}

Bundle read_edifact_bundle(std::string_view bytes) {
  edifact::StringSource source(bytes);
  edifact::Scanner scanner(source);
  const std::size_t preamble = preamble_size(bytes);
  scanner.peek(preamble);
  scanner.skip(preamble);

  Bundle bundle;
  std::vector<std::string> group;
  std::uint64_t offset = 0;
  for (edifact::Segment segment; scanner.next(segment);) {
    if (segment.tag() == "USC") {
      if (!group.empty()) add_group(std::exchange(group, {}), offset, bundle);
      offset = segment.offset;
    }
    group.emplace_back(segment.text);
  }
  add_group(group, offset, bundle);
  return bundle;
}

}  // namespace

bool looks_like_bundle(std::string_view start) {
  return is_edifact_bundle(start) || looks_like_x509(start);
}

Bundle read_bundle(std::string_view bytes) {
  if (preamble_size(bytes) == bytes.size()) return {};  // A revocation list may be empty.
  if (is_edifact_bundle(bytes)) return read_edifact_bundle(bytes);
  if (looks_like_x509(bytes)) return read_x509_bundle(bytes);
  if (bytes.starts_with("\xFF\xFE") || bytes.starts_with("\xFE\xFF"))
    throw SyntaxError(0, "the file is encoded in UTF-16", "save it as ASCII or UTF-8");
  edifact::check_encoding(bytes);
  throw SyntaxError(0, "this is no certificate, request or revocation list: it begins " +
                           edifact::excerpt(bytes));
}

CertificatePtr read_certificate(std::string_view bytes) {
  const Bundle bundle = read_bundle(bytes);
  if (bundle.certificates.size() == 1) return bundle.certificates.front();
  throw SyntaxError(
      fmt::format("one certificate is expected here, but there are {}", bundle.certificates.size()),
      bundle.requests.empty() ? "" : "this is a request, from which a CA makes one");
}

}  // namespace ediseal

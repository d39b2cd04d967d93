#include "ediseal/engine/signature/packaged_certificates.h"

#include <algorithm>

#include "ediseal/edifact/error.h"
#include "ediseal/edifact/filter.h"
#include "ediseal/engine/pki/x509.h"
#include "ediseal/engine/signature/agreed.h"

namespace ediseal {
namespace {

std::vector<CertificatePtr> only_certificates(std::string_view bytes) {
  if (!looks_like_x509(bytes)) return {};
  try {
    Bundle bundle = read_x509_bundle(bytes);
    if (!bundle.lists.empty() || !bundle.requests.empty()) return {};
    return std::move(bundle.certificates);
  } catch (const edifact::SyntaxError&) {
    return {};  // It is then a package as any other, and is rejected for want of a signature.
  }
}

void add_unless_there(std::vector<CertificatePtr>& list, const CertificatePtr& certificate) {
  if (std::ranges::none_of(list, [&](const CertificatePtr& each) {
        return each->fingerprint() == certificate->fingerprint();
      }))
    list.push_back(certificate);
}

}  // namespace

std::vector<CertificatePtr> certificates_in_package(const Structure& structure) {
  if (structure.level() != edifact::Level::package || !structure.headers().empty() ||
      !structure.trailers().empty() || structure.whole().end.kept > 2 * max_certificate_size)
    return {};
  edifact::StringSink object;
  structure.copy(structure.body(), Layout::kept, object);
  std::string text = object.take();
  std::vector<CertificatePtr> found = only_certificates(text);
  std::erase_if(text, [](char c) { return c == '\r' || c == '\n'; });
  using enum edifact::Filter;
  for (const edifact::Filter filter : {hex, base64, eda, edc}) {
    if (!found.empty()) break;
    if (const auto bytes = decode(filter, text)) found = only_certificates(as_text(*bytes));
  }
  return found;
}

std::vector<CertificatePtr> find_packaged_certificates(edifact::Source& file,
                                                       Agreements& agreements) {
  constexpr std::size_t most = 32;  // Each may have to be tried for each signature.
  std::vector<CertificatePtr> found;
  edifact::Reader reader(file);
  correct_agreed_counts(reader, agreements);
  for (edifact::Role role = reader.next(); role != edifact::Role::end; role = reader.next()) {
    if (role != edifact::Role::message_header ||
        reader.message().level != edifact::Level::package ||
        !agreements.with_sender(*reader.interchange())->packaged_certificates)
      continue;
    for (const CertificatePtr& each : certificates_in_package(Structure(reader))) {
      if (found.size() < most) add_unless_there(found, each);
    }
  }
  return found;
}

void add_packaged(std::vector<CertificatePtr>& found, const std::vector<CertificatePtr>& packaged,
                  const edifact::Usc& usc) {
  for (const CertificatePtr& each : packaged) {
    if (each->reference() == serial_reference(usc.reference)) add_unless_there(found, each);
  }
}

}  // namespace ediseal

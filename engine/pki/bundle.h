#pragma once

#include <string_view>
#include <vector>

#include "ediseal/engine/pki/certificate.h"
#include "ediseal/engine/pki/request.h"
#include "ediseal/engine/pki/revocation_list.h"

namespace ediseal {

/// The content of a file that comes from a CA or goes to one. A 94W revocation list counts as
/// certificates: it consists of the revoked ones, marked as such and signed again.
struct Bundle {
  std::vector<CertificatePtr> certificates;
  std::vector<Request> requests;
  std::vector<RevocationListPtr> lists;

  void add(const Bundle& other) {
    certificates.insert(certificates.end(), other.certificates.begin(), other.certificates.end());
    requests.insert(requests.end(), other.requests.begin(), other.requests.end());
    lists.insert(lists.end(), other.lists.begin(), other.lists.end());
  }
};

/// Whether a file with this start is a bundle, rather than an interchange.
[[nodiscard]] bool looks_like_bundle(std::string_view start);

/// Reads the certificates, requests and revocation lists in a file. Throws edifact::SyntaxError,
/// naming the place, unless all of `bytes` is understood.
[[nodiscard]] Bundle read_bundle(std::string_view bytes);

/// Throws edifact::SyntaxError unless `bytes` is exactly one certificate.
[[nodiscard]] CertificatePtr read_certificate(std::string_view bytes);

}  // namespace ediseal

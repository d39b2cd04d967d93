// What an X.509 certificate says of whoever holds its key.

#include <algorithm>
#include <array>

#include "ediseal/engine/pki/people.h"
#include "ediseal/engine/pki/qualified.h"
#include "ediseal/engine/pki/x509/certificate.h"
#include "ediseal/engine/pki/x509/outline.h"

namespace ediseal {
namespace {

/// Whether a qualified certificate's statements say that it is for a seal or a web site (ETSI EN
/// 319 412-5, 4.2.3), or that its subject is a legal person (EN 319 412-1, 5.1.4).
bool is_stated_impersonal(const Certificate& certificate) {
  constexpr std::array<std::string_view, 3> impersonal{"0.4.0.1862.1.6.2", "0.4.0.1862.1.6.3",
                                                       "0.4.0.194121.1.2"};
  const x509::Outline outline(as_bytes(certificate.encoded()));
  const x509::Extension* const statements = outline.extension(oids::statements);
  if (statements == nullptr) return false;
  for (const auto& [oid, detail] : x509::items_of(statements->value)) {
    if (!detail || detail->tag() != der::sequence_tag) continue;
    for (const der::Value& part : detail->parts()) {
      if (part.tag() == der::oid_tag && std::ranges::count(impersonal, part.oid()) != 0)
        return true;
    }
  }
  return false;
}

}  // namespace

std::array<std::string, 3> names_in(const Request& request) {
  if (request.subject.empty()) return request.names;
  const auto name =
      token::openssl::from_der<X509_NAME, d2i_X509_NAME, X509_NAME_free>(request.subject);
  if (!name) return {};
  return {x509::name_part(name.get(), NID_organizationName),
          x509::name_part(name.get(), NID_organizationalUnitName),
          x509::name_part(name.get(), NID_commonName)};
}

Holder holder_of(const Certificate& certificate) {
  const X509_NAME* const subject = X509_get_subject_name(x509::native_of(certificate));
  Holder holder{{certificate.facts().owner.person}};
  const std::string surname = x509::name_part(subject, NID_surname);
  const std::string given_name = x509::name_part(subject, NID_givenName);
  if (!surname.empty() && !given_name.empty()) holder.names.push_back(given_name + " " + surname);
  try {
    const Qualities qualities = qualities_of(certificate);
    holder.code = qualities.drfo;
    holder.seal = qualities.seal || is_stated_impersonal(certificate);
  } catch (const der::Malformed&) {
    holder.seal = true;  // What cannot be read may be the statement that it is a seal.
  }
  return holder;
}

}  // namespace ediseal

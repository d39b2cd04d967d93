#pragma once

#include <array>
#include <string>

#include "ediseal/edifact/security/groups.h"
#include "ediseal/engine/pki/certificate.h"

namespace ediseal {

/// A request for a certificate. In 94W it consists of the future certificate's USC and USA. It is
/// not signed: the CA checks it against the fingerprint on the certification form.
struct Request {
  std::string id;
  std::string key_name;
  std::array<std::string, 3> names;  ///< Organisation, department and person, in UTF-8.
  token::KeyUse use;
  token::PublicKeyPtr key;
  /// These two are set only for a PKCS#10 request for a Ukrainian key: the requested name, and the
  /// whole request in PEM.
  Bytes subject;
  std::string pkcs10;
  std::string owner_part;  ///< What the owner wants at the end of the rights word, for its own use.
};

/// The rights word for the request's certificate: `granted`, or else the default for the key's use,
/// followed by the request's owner part unless `granted` has one.
[[nodiscard]] std::string rights_word(const Request& request, const std::string& granted = {});

/// Throws Fault if a name is too long, or has a character that Latin-2 lacks.
[[nodiscard]] edifact::Party owner_party(const Request& request);

/// Throws Fault if owner_party() would, or if the key has no name.
void check_request(const Request& request);

[[nodiscard]] std::string write_request(const Request& request,
                                        edifact::Dialect dialect = edifact::Dialect::w94);
/// Throws edifact::SyntaxError if `group` is no request.
[[nodiscard]] Request read_request(const edifact::CertificateGroup& group);

/// The SHA-256 of write_request(), or of the PEM, in hexadecimal.
[[nodiscard]] std::string fingerprint_of(const Request& request);
[[nodiscard]] Description describe(const Request& request);

/// "sign", "cipher" or "both". Throws Fault.
[[nodiscard]] token::KeyUse choose_use(std::string_view word);

}  // namespace ediseal

#pragma once

#include <openssl/x509v3.h>
#include <string>
#include <vector>

#include "ediseal/engine/base/time.h"
#include "ediseal/token/host/openssl.h"

namespace ediseal::x509 {

/// Conversions from OpenSSL's types to ours. All text is UTF-8, and safe to show.
namespace openssl = token::openssl;
using openssl::printed;

using X509Owner = openssl::Owner<X509, X509_free>;
using NameOwner = openssl::Owner<X509_NAME, X509_NAME_free>;

/// As RFC 4514 writes it.
[[nodiscard]] std::string name_text(const X509_NAME* name);
/// Empty if the name has no such part.
[[nodiscard]] std::string name_part(const X509_NAME* name, int nid);
[[nodiscard]] std::string string_text(const ASN1_STRING* text);
[[nodiscard]] ByteView bytes_in(const ASN1_STRING* text);
/// In dotted numbers.
[[nodiscard]] std::string oid_text(const ASN1_OBJECT* oid);
[[nodiscard]] std::string serial_text(const ASN1_INTEGER* serial);
/// Throws edifact::SyntaxError if it is malformed.
[[nodiscard]] Time time_of(const ASN1_TIME* time);

/// The lookup key that a certificate shares with its entry in a revocation list.
[[nodiscard]] std::string revocation_key_of(const X509_NAME* issuer, const ASN1_INTEGER* serial);
[[nodiscard]] std::string revocation_key_of(const std::string& issuer, const std::string& serial);

/// The X.509 names among `names`, which may be null.
[[nodiscard]] std::vector<const X509_NAME*> directory_names(const GENERAL_NAMES* names);

}  // namespace ediseal::x509

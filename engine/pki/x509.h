#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "ediseal/engine/pki/bundle.h"
#include "ediseal/token/token.h"

namespace ediseal {

/// X.509, for the rest of the engine. What needs OpenSSL's types is in the folder x509.

/// DER, or PEM with any text before it.
[[nodiscard]] bool looks_like_x509(std::string_view start);
/// Reads certificates, revocation lists and PKCS#7 files. Throws edifact::SyntaxError.
[[nodiscard]] Bundle read_x509_bundle(std::string_view bytes);

/// The owner IDs that a name can mean, as RFC 4514 or any version of the openssl command spells it:
/// its parts in the given order, and reversed. Throws Fault if it is no name.
[[nodiscard]] std::vector<std::string> subject_ids(const std::string& name);
[[nodiscard]] bool is_subject(const std::string& name);
/// A serial number in hexadecimal as a certificate's reference; empty if it is none.
[[nodiscard]] std::string serial_reference(std::string_view text);

/// A PKCS#10 request in PEM, signed on the token. `subject` is such as /C=CZ/CN=Bank.
[[nodiscard]] std::string make_pkcs10(const token::PrivateKey& key, const std::string& subject);
/// Throws Fault unless `subject` can stand in such a request.
void check_subject(const std::string& subject);

}  // namespace ediseal

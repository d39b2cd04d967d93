#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "ediseal/engine/pki/bundle.h"
#include "ediseal/token/token.h"

namespace ediseal {

/// X.509, for the rest of the engine. What needs OpenSSL's types is in the folder x509.

/// Whether a file with this start is DER, or PEM with any text before it.
[[nodiscard]] bool looks_like_x509(std::string_view start);
/// Reads certificates, revocation lists and PKCS#7 files. Throws edifact::SyntaxError.
[[nodiscard]] Bundle read_x509_bundle(std::string_view bytes);

/// Converts a hexadecimal serial number to a certificate reference; empty if the text is not one.
[[nodiscard]] std::string serial_reference(std::string_view text);

/// Where a certificate says that its revocation list is; empty if it does not.
[[nodiscard]] std::string crl_address(const Certificate& certificate);

/// Whether its issuer's lists with this issuing distribution point, in DER, would name the
/// certificate for whatever reason it was revoked. A list without such a point covers all.
[[nodiscard]] bool point_covers(ByteView point, const Certificate& certificate);
/// Describes an issuing distribution point, such as "CAs only"; empty if there is none.
[[nodiscard]] std::string describe_point(ByteView point);

/// Who holds the key of a certificate.
struct Holder {
  std::vector<std::string> names;  ///< Each way in which it names the holder; some may be empty.
  std::string code;                ///< A personal code, such as Ukraine's DRFO.
  bool seal = false;               ///< The key is an organisation's, whatever the names say.
};

/// `certificate` must be an X.509 one.
[[nodiscard]] Holder holder_of(const Certificate& certificate);

/// A name in DER as an owner ID; empty if it is malformed.
[[nodiscard]] std::string name_id(ByteView name);
/// Returns `name` with `number` as its only serialNumber attribute.
[[nodiscard]] Bytes with_serial_number(ByteView name, const std::string& number);

[[nodiscard]] std::string to_pem(const std::string& label, std::string_view der);

/// Signs `content` on the token, with SHA-256 and PKCS#1 v1.5 or with DSTU 4145, and wraps it in
/// the signed structure that certificates, revocation lists and requests share.
[[nodiscard]] Bytes sign_x509(ByteView content, const token::PrivateKey& key);
/// The AlgorithmIdentifier of the signatures that sign_x509() makes with this key.
[[nodiscard]] Bytes signature_algorithm(const token::PublicKey& key);

/// A PKCS#10 request in PEM. For a Ukrainian key it also carries the party's ID and the key's name.
[[nodiscard]] std::string make_pkcs10(const token::PrivateKey& key, const std::string& id,
                                      ByteView subject);
/// Nothing if `der` is no request for a Ukrainian key. Throws edifact::SyntaxError unless that key
/// signed it.
[[nodiscard]] std::optional<Request> read_pkcs10(ByteView der);

}  // namespace ediseal

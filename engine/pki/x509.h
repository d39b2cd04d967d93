#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "ediseal/engine/pki/bundle.h"
#include "ediseal/token/token.h"

namespace ediseal {

/// X.509, for the rest of the engine. What needs OpenSSL's types is in the folder x509.

/// Whether a file with this start is DER, bare Base64, or PEM with any text before it.
[[nodiscard]] bool looks_like_x509(std::string_view start);
/// Reads certificates, bare keys, revocation lists and PKCS#7 files. Throws edifact::SyntaxError.
[[nodiscard]] Bundle read_x509_bundle(std::string_view bytes);

/// Converts a hexadecimal serial number to a certificate reference; empty if the text is not one.
[[nodiscard]] std::string serial_reference(std::string_view text);

/// Where a certificate says that its revocation list is; empty if it does not.
[[nodiscard]] std::string crl_address(const Certificate& certificate);

/// The reasons for a revocation, as a set of bits (RFC 5280, 4.2.1.13).
inline constexpr unsigned all_revocation_reasons = 0x1FEU;

/// The reasons for which a list would name the certificate, if it has this issuer and this issuing
/// distribution point in DER. A list without such a point covers all of its issuer's certificates.
[[nodiscard]] unsigned reasons_covered(const std::string& list_issuer, ByteView point,
                                       const Certificate& certificate);
/// The names of those to whom the certificate's CA has left the listing of its revocation.
[[nodiscard]] std::vector<std::string> list_issuers_named_by(const Certificate& certificate);
/// The lookup key of an entry that `list_issuer` makes for a certificate of another CA.
[[nodiscard]] std::string indirect_key(const std::string& revocation_key,
                                       const std::string& list_issuer);
/// The lookup key under which release dc09977 has stored the certificate's revocation.
[[nodiscard]] std::string former_revocation_key(const Certificate& certificate);
/// Whether the certificate states that its key signs revocation lists.
[[nodiscard]] bool is_for_signing_lists(const Certificate& certificate);
/// Whether the certificate states that its key signs certificates.
[[nodiscard]] bool is_for_signing_certificates(const Certificate& certificate);
/// A CA's certificate is otherwise judged as a link in a path. This judges it as the end of one,
/// where policies and name constraints demand more.
[[nodiscard]] std::optional<Rejection> check_as_end_of_path(const Certificate& certificate,
                                                            const CaPath& issuers);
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

/// An owner ID in a form that is equal for names that match (RFC 5280, 7.1).
[[nodiscard]] std::string comparable_name(const std::string& id);
/// A number that is equal for names in DER that match. It is 0 if there is no name.
[[nodiscard]] unsigned long name_hash(ByteView name);
/// The name of an algorithm, or else its identifier in dotted numbers.
[[nodiscard]] std::string algorithm_name(const std::string& oid);
/// A name in DER as an owner ID; empty if it is malformed.
[[nodiscard]] std::string name_id(ByteView name);
/// Returns `name` with `number` as its only serialNumber attribute.
[[nodiscard]] Bytes with_serial_number(ByteView name, const std::string& number);

[[nodiscard]] std::string to_pem(const std::string& label, std::string_view der);

/// Signs `content` on the token, with SHA-256 and PKCS#1 v1.5 or with DSTU 4145, and wraps it in
/// the signed structure that certificates, revocation lists and requests share.
[[nodiscard]] Bytes sign_x509(ByteView content, const token::PrivateKey& key,
                              token::Hash dstu_hash = token::Hash::gost34311);
/// The AlgorithmIdentifier of the signatures that sign_x509() makes with this key.
[[nodiscard]] Bytes signature_algorithm(const token::PublicKey& key,
                                        token::Hash dstu_hash = token::Hash::gost34311);

/// A PKCS#10 request in PEM. For a Ukrainian key it also carries the party's ID and the key's name.
[[nodiscard]] std::string make_pkcs10(const token::PrivateKey& key, const std::string& id,
                                      ByteView subject,
                                      token::Hash dstu_hash = token::Hash::gost34311);
/// Nothing if `der` is no request for a Ukrainian key. Throws edifact::SyntaxError unless that key
/// signed it.
[[nodiscard]] std::optional<Request> read_pkcs10(ByteView der);

}  // namespace ediseal

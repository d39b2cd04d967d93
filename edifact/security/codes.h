#pragma once

#include <cstdint>
#include <string>
#include <string_view>

/// The code lists of the security segments (ISO 9735-10).
///
/// An enumerator's value is its code's characters, packed. So a code that has no name here still
/// survives reading and writing, and can be quoted in a refusal. The value 0 is an absent element.
namespace ediseal::edifact {

using Code = std::uint32_t;

/// `text` has at most three characters.
constexpr Code pack(std::string_view text) {
  Code code = 0;
  for (const char c : text) code = code << 8U | static_cast<unsigned char>(c);
  return code;
}

template <class Enum>
std::string code_text(Enum value) {
  std::string text;
  for (auto code = static_cast<Code>(value); code != 0; code >>= 8U) {
    text.insert(text.begin(), static_cast<char>(code & 0xFFU));
  }
  return text;
}

/// Security service (0501).
enum class Service : Code {
  absent = 0,
  non_repudiation_of_origin = pack("1"),
  origin_authentication = pack("2"),
  integrity = pack("3"),
  confidentiality = pack("4"),
  non_repudiation_of_receipt = pack("5"),
  receipt_authentication = pack("6"),
  referenced_non_repudiation = pack("7"),
  referenced_authentication = pack("8"),
  referenced_integrity = pack("9"),
};

/// Response type (0503).
enum class Response : Code { absent = 0, none = pack("1"), receipt = pack("2") };

/// Filter function (0505).
enum class Filter : Code {
  absent = 0,
  hex = pack("2"),
  eda = pack("5"),
  edc = pack("6"),
  base64 = pack("7")
};

/// Original character set encoding (0507).
enum class Encoding : Code { absent = 0, ascii_8_bit = pack("2") };

/// Role of the security provider (0509).
enum class ProviderRole : Code {
  absent = 0,
  issuer = pack("1"),
  notary = pack("2"),
  contracting_party = pack("3"),
  witness = pack("4"),
};

/// Date and time qualifier (0517).
enum class StampKind : Code {
  absent = 0,
  security = pack("1"),
  certificate_generated = pack("2"),
  valid_from = pack("3"),
  valid_to = pack("4"),
  structure_generated = pack("5"),
  certificate_revoked = pack("6"),
};

/// Use of the algorithm (0523).
enum class AlgorithmUse : Code {
  absent = 0,
  owner_hashing = pack("1"),
  owner_symmetric = pack("2"),
  issuer_signing = pack("3"),
  issuer_hashing = pack("4"),
  owner_enciphering = pack("5"),
  owner_signing = pack("6"),
  owner_enciphering_or_signing = pack("7"),
};

/// Cryptographic mode of operation (0525).
enum class Mode : Code {
  absent = 0,
  none = pack("0"),
  cbc = pack("2"),
  mac = pack("6"),  ///< This and the next two are in the 1996 draft alone.
  mdc2 = pack("9"),
  hds2 = pack("11"),
  message_recovery = pack("16"),
  triple_cbc = pack("23"),
  mutually_agreed = pack("ZZZ"),
};

/// The list that a code is taken from (0529, 0533 and 0601).
enum class CodeList : Code { absent = 0, un = pack("1") };

/// Algorithm (0527).
enum class Algorithm : Code {
  absent = 0,
  des = pack("1"),
  md5 = pack("6"),
  sha = pack("8"),
  rsa = pack("10"),
  triple_des = pack("13"),
  ripemd160 = pack("14"),
  sha1 = pack("16"),
  iso_8731_mac = pack("37"),
  mdc2 = pack("40"),
  hds2 = pack("42"),
  sha256 = pack("48"),
  sha512 = pack("49"),
  sha384 = pack("50"),
  sha224 = pack("52"),
  mutually_agreed = pack("ZZZ"),
};

/// Algorithm parameter qualifier (0531).
enum class ParameterKind : Code {
  absent = 0,
  initialisation_value = pack("1"),
  wrapped_key = pack("6"),
  key_name = pack("9"),
  modulus = pack("12"),
  exponent = pack("13"),
  modulus_length = pack("14"),
  oaep_hash = pack("35"),
  mutually_agreed = pack("ZZZ"),
};

/// Scope of the security application (0541).
enum class Scope : Code {
  absent = 0,
  header_and_body = pack("1"),
  header_to_trailer = pack("2"),
  whole_structure = pack("3"),
};

/// A certificate's original character set repertoire (0543).
enum class Repertoire : Code { absent = 0, level_d = pack("4") };

/// Certificate syntax version (0544 in 94W, 0545 in ISO 9735-5).
enum class CertificateSyntax : Code {
  absent = 0,
  edifact_4 = pack("1"),
  x509 = pack("3"),
  edifact_94w = pack("94W")
};

/// Which service character an S505 names (0551), as 94W numbers them. ISO 9735-5 swaps 2 and 3, and
/// its layout table swaps them back.
enum class SeparatorKind : Code {
  absent = 0,
  terminator = pack("1"),
  element = pack("2"),
  component = pack("3"),
  release = pack("4"),
  repetition = pack("5"),
};

/// Validation value qualifier (0563).
enum class ValueKind : Code { absent = 0, unique = pack("1") };

/// Message relation (0565).
enum class Relation : Code {
  absent = 0,
  none = pack("1"),
  response = pack("2"),
  response_requested = pack("3")
};

/// Security status (0567).
enum class Status : Code {
  absent = 0,
  valid = pack("1"),
  revoked = pack("2"),
  unknown = pack("3"),
  discontinued = pack("4"),
  alert = pack("5"),
  expired = pack("6"),
};

/// Security party qualifier (0577).
enum class PartyRole : Code {
  absent = 0,
  sender = pack("1"),
  receiver = pack("2"),
  owner = pack("3"),
  authority = pack("4"),
};

/// Key management function (0579).
enum class KeyFunction : Code {
  absent = 0,
  certification_request = pack("110"),
  renewal_request = pack("111"),
  retrieval_request = pack("121"),
  list_request = pack("123"),
  revocation_request = pack("130"),
  revocation_list_request = pack("140"),
  certificate_delivery = pack("221"),
  revocation_confirmation = pack("231"),
};

/// Padding mechanism (0591).
enum class PaddingScheme : Code {
  absent = 0,
  pkcs1 = pack("2"),
  iso_9796_1 = pack("6"),
  iso_9796_2 = pack("7"),
  pkcs1_signature = pack("11"),
  rsassa_pkcs1 = pack("16"),
  mutually_agreed = pack("ZZZ"),
};

/// A code's meaning in a few words, or "code X" for one that is in no list.
[[nodiscard]] std::string name(Algorithm algorithm);
[[nodiscard]] std::string name(Filter filter);
[[nodiscard]] std::string name(Mode mode);
[[nodiscard]] std::string name(PaddingScheme padding);
[[nodiscard]] std::string name(ProviderRole role);
[[nodiscard]] std::string name(Service service);
[[nodiscard]] std::string name(Status status);

}  // namespace ediseal::edifact

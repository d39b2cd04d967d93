#include "ediseal/edifact/security/codes.h"

#include <initializer_list>

#include "ediseal/edifact/charset.h"
#include "ediseal/edifact/envelope.h"

namespace ediseal::edifact {
namespace {

/// `names` lists the meanings of the codes from 1 on; an unassigned code has an empty one.
std::string meaning(const std::string& code, std::initializer_list<std::string_view> names) {
  if (code == "ZZZ") return "mutually agreed";
  const std::uint64_t number = parse_number(code).value_or(0);
  if (number >= 1 && number <= names.size() && !names.begin()[number - 1].empty()) {
    return std::string(names.begin()[number - 1]);
  }
  return code.empty() ? "not stated" : "code " + display(code);
}

}  // namespace

std::string name(Algorithm algorithm) {
  // clang-format off
  return meaning(code_text(algorithm), {
      "DES", "MAA", "FEAL", "IDEA", "MD4", "MD5", "RIPEMD", "SHA", "AR/DFP", "RSA",
      "DSA", "RAB", "triple DES", "RIPEMD-160", "RIPEMD-128", "SHA-1", "ECC", "ZLIB", "", "INFOZIP",
      "OLZW", "ARITCODE", "SHUFF", "DHUFF", "CRC-32", "CRC-CCITT", "ISO/IEC 12042", "RC4", "RC5",
      "HMAC-SHA1",
      "HMAC-MD5", "HMAC-RIPEMD-160", "HMAC-RIPEMD-128", "DB-MACv3", "LZ77", "LZW", "ISO 8731-1 MAC",
      "DIM1", "DIM2", "MDC2",
      "HDS1", "HDS2",
      "SQM (square-mod-n)", "NVB 7.1", "MGF1", "NVBAK", "MCCP", "SHA-256", "SHA-512", "SHA-384",
      "Whirlpool", "SHA-224"});
  // clang-format on
}

std::string name(Filter filter) {
  return meaning(code_text(filter),
                 {"none", "hexadecimal", "ISO 646", "Baudot", "EDA", "EDC", "Base64"});
}

std::string name(Service service) {
  return meaning(code_text(service),
                 {"non-repudiation of origin", "origin authentication", "integrity",
                  "confidentiality", "non-repudiation of receipt", "receipt authentication",
                  "non-repudiation of origin of another structure",
                  "origin authentication of another structure", "integrity of another structure"});
}

std::string name(Status status) {
  return meaning(code_text(status),
                 {"valid", "revoked", "unknown", "discontinued", "suspect", "expired"});
}

std::string name(Mode mode) {
  // clang-format off
  return meaning(code_text(mode), {
      "ECB", "CBC", "CFB1", "CFB8", "OFB", "ISO 8731-1 MAC", "DIM1", "DIM2", "MDC2", "HDS1", "HDS2",
      "SQM (square-mod-n)", "NVB 7.1", "NVBAK", "MCCP", "message recovery"});
  // clang-format on
}

std::string name(PaddingScheme padding) {
  // clang-format off
  return meaning(code_text(padding), {
      "zeros", "PKCS#1", "ISO 10126", "TBSS", "FF", "ISO/IEC 9796-1", "ISO/IEC 9796-2",
      "ISO/IEC 9796-3", "TBSS envelope", "PKCS#1 envelope", "PKCS#1 signature", "BCS signature", "OAEP",
      "RSAES-OAEP", "RSAES-PKCS1-v1_5", "RSASSA-PKCS1-v1_5", "block formatting", "PKCS#5", "ANSI X9.23"});
  // clang-format on
}

std::string name(ProviderRole role) {
  return meaning(code_text(role), {"issuer", "notary", "contracting party", "witness"});
}

}  // namespace ediseal::edifact

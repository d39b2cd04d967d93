#include <openssl/pkcs7.h>
#include <algorithm>

#include "ediseal/edifact/charset.h"
#include "ediseal/edifact/error.h"
#include "ediseal/edifact/filter.h"
#include "ediseal/engine/pki/bare_key.h"
#include "ediseal/engine/pki/x509.h"
#include "ediseal/engine/pki/x509/certificate.h"
#include "ediseal/engine/pki/x509/crl.h"
#include "ediseal/token/host/der.h"

namespace ediseal {
namespace {

namespace openssl = token::openssl;
using edifact::SyntaxError;

constexpr std::string_view pem_begin = "-----BEGIN ";

/// The size that the SEQUENCE at the start claims to have; all of `bytes` if it does not say.
std::size_t claimed_size(std::string_view bytes) {
  if (bytes.size() < 2) return bytes.size();
  const std::size_t first = static_cast<unsigned char>(bytes[1]);
  if (first < 0x80) return 2 + first;
  const std::size_t digits = first - 0x80;
  if (digits == 0 || digits > 4) return bytes.size();
  std::size_t size = 0;
  for (const char each : bytes.substr(2, digits))
    size = (size << 8U) | static_cast<unsigned char>(each);
  return 2 + digits + size;
}

bool is_der(std::string_view start) {
  // Only a small bare key is short enough for a length of one byte.
  return start.size() > 1 && start[0] == 0x30 &&
         ((static_cast<unsigned char>(start[1]) & 0xF8U) == 0x80U ||
          (claimed_size(start) == start.size() && start.substr(2).starts_with('\x30')));
}

std::optional<Bytes> from_base64_lines(std::string_view lines) {
  std::string text(lines);
  std::erase_if(text, [](char c) { return c == '\r' || c == '\n' || c == ' ' || c == '\t'; });
  return decode(edifact::Filter::base64, text);
}

/// Whether this starts as the Base64 of DER does, without the lines that PEM has around it.
bool is_bare_base64(std::string_view start) {
  constexpr std::size_t enough = 32;
  start.remove_prefix(std::min(start.size(), start.find_first_not_of(" \t\r\n")));
  return start.starts_with("MI") && start.size() > enough &&
         start.find(pem_begin) == std::string_view::npos &&
         decode(edifact::Filter::base64, start.substr(0, enough)).has_value();
}

/// An interchange may quote a certificate, so PEM counts only if no segment comes before it.
bool is_pem(std::string_view start) {
  const std::size_t begin = start.find(pem_begin);
  if (begin == std::string_view::npos) return false;
  const std::string_view text = start.substr(0, begin);
  const std::size_t header = text.find("UNH");
  if (header == std::string_view::npos) return true;
  // After UNA or UNB, the separator may be another than the usual one.
  return text.find("UNH+") == std::string_view::npos && text.find("UNB") > header;
}

void add_der(std::string_view der, Bundle& bundle);

void add_pkcs7(const PKCS7& file, Bundle& bundle) {
  if (OBJ_obj2nid(file.type) != NID_pkcs7_signed || file.d.sign == nullptr)
    throw SyntaxError("this PKCS#7 file holds no certificates");
  for (int index = 0; index < sk_X509_num(file.d.sign->cert); ++index)
    add_der(as_text(openssl::to_der(i2d_X509, sk_X509_value(file.d.sign->cert, index))), bundle);
  for (int index = 0; index < sk_X509_CRL_num(file.d.sign->crl); ++index)
    add_der(as_text(openssl::to_der(i2d_X509_CRL, sk_X509_CRL_value(file.d.sign->crl, index))),
            bundle);
}

/// Recognises a certificate by its version field. OpenSSL is avoided here, because it would need
/// many times the size of a large input to parse it.
bool is_certificate(std::string_view der) {
  try {
    const auto fields = der::Value(as_bytes(der)).parts(3)[0].parts(6);
    return fields[0].tag() == der::wrapper_tag(0);
  } catch (const der::Malformed&) {
    return false;
  }
}

void add_der(std::string_view der, Bundle& bundle) {
  if (der.size() > max_certificate_size && is_certificate(der))
    throw SyntaxError("a certificate exceeds the limit of 64 KiB");
  if (CertificatePtr certificate = x509::X509Certificate::create(der)) {
    bundle.certificates.push_back(std::move(certificate));
  } else if (RevocationListPtr list = x509::read_crl(der)) {
    bundle.lists.push_back(std::move(list));
  } else if (const auto file = openssl::from_der<PKCS7, d2i_PKCS7, PKCS7_free>(as_bytes(der))) {
    add_pkcs7(*file, bundle);
  } else if (CertificatePtr key = read_bare_key(der)) {
    bundle.certificates.push_back(std::move(key));
  } else if (auto request = read_pkcs10(as_bytes(der))) {
    bundle.requests.push_back(std::move(*request));
  } else {
    throw SyntaxError(
        "this is no X.509 certificate, revocation list or PKCS#7 file, or it is damaged",
        "a PKCS#10 request for an RSA key is for another CA; a PKCS#12 file is never read, since "
        "it holds a "
        "private key");
  }
}

/// Reads values in DER that follow one another, and moves `at` along. Cards and editors add
/// padding.
void add_der_values(std::string_view bytes, std::size_t& at, Bundle& bundle) {
  constexpr std::string_view padding("\0\xFF\x1A \t\r\n", 7);
  while (at < bytes.size()) {
    const std::string_view value = bytes.substr(at, claimed_size(bytes.substr(at)));
    add_der(value, bundle);
    at = bytes.find_first_not_of(padding, at + value.size());
  }
}

void add_pem(std::string_view block, Bundle& bundle) {
  const std::string_view label = block.substr(0, block.find("-----"));
  if (label.ends_with("PRIVATE KEY"))
    throw SyntaxError("the file holds a private key",
                      "private keys stay on tokens: give the certificates alone");
  const std::size_t end = block.find("-----END ");
  if (end == std::string_view::npos || end < label.size() + 5)
    throw SyntaxError("the PEM block " + edifact::excerpt(label) + " has no end",
                      "the file may be cut short");
  const auto der = from_base64_lines(block.substr(label.size() + 5, end - label.size() - 5));
  if (!der) throw SyntaxError("the PEM block " + edifact::excerpt(label) + " is not Base64");
  // After a TRUSTED CERTIFICATE come OpenSSL's settings of trust, which no file may choose for us.
  const std::string_view bytes = as_text(*der);
  add_der(label == "TRUSTED CERTIFICATE" ? bytes.substr(0, claimed_size(bytes)) : bytes, bundle);
}

}  // namespace

std::string to_pem(const std::string& label, std::string_view der) {
  constexpr std::size_t width = 64;
  const std::string body = encode(edifact::Filter::base64, as_bytes(der));
  std::string text = "-----BEGIN " + label + "-----\n";
  for (std::size_t at = 0; at < body.size(); at += width) text += body.substr(at, width) + "\n";
  return text + "-----END " + label + "-----\n";
}

bool looks_like_x509(std::string_view start) {
  return is_der(start) || is_pem(start) || is_bare_base64(start);
}

Bundle read_x509_bundle(std::string_view bytes) {
  Bundle bundle;
  std::size_t at = 0;
  try {
    if (is_der(bytes)) {
      add_der_values(bytes, at, bundle);
      return bundle;
    }
    if (is_bare_base64(bytes)) {
      add_der(as_text(from_base64_lines(bytes).value_or(Bytes{})), bundle);
      return bundle;
    }
    at = bytes.find(pem_begin);
    for (std::size_t next = 0; at != std::string_view::npos; at = next) {
      next = bytes.find(pem_begin, at + pem_begin.size());
      add_pem(bytes.substr(0, next).substr(at + pem_begin.size()), bundle);
    }
  } catch (const SyntaxError& error) {
    throw SyntaxError(at, error.what(), error.hint());
  }
  return bundle;
}

}  // namespace ediseal

#include "ediseal/engine/pki/x509/certificate.h"

#include <fmt/format.h>
#include <algorithm>
#include <array>

#include "ediseal/edifact/charset.h"
#include "ediseal/edifact/error.h"
#include "ediseal/engine/pki/x509/signed.h"
#include "ediseal/engine/pki/x509/ukraine/profile.h"
#include "ediseal/token/host/ukraine/key.h"
#include "ediseal/token/host/x509_key.h"

namespace ediseal::x509 {
namespace {

Identity identity_of(const X509_NAME* name) {
  return {.id = name_text(name), .person = name_part(name, NID_commonName)};
}

bool is_for_documents(const X509* certificate) {
  // The purposes of RFC 9336, of Microsoft and of Adobe. OpenSSL has no flag for them.
  static constexpr std::array<std::string_view, 3> documents{
      "1.3.6.1.5.5.7.3.36", "1.3.6.1.4.1.311.10.3.12", "1.2.840.113583.1.1.5"};
  const openssl::Owner<EXTENDED_KEY_USAGE, EXTENDED_KEY_USAGE_free> purposes(
      static_cast<EXTENDED_KEY_USAGE*>(
          X509_get_ext_d2i(certificate, NID_ext_key_usage, nullptr, nullptr)));
  for (int index = 0; index < sk_ASN1_OBJECT_num(purposes.get()); ++index) {
    const std::string oid = oid_text(sk_ASN1_OBJECT_value(purposes.get(), index));
    if (std::ranges::count(documents, std::string_view(oid)) != 0) return true;
  }
  return false;
}

token::KeyUse use_of(X509* certificate, const token::PublicKeyPtr& key) {
  // A key whose extended key usage (RFC 5280, 4.2.1.12) names only time stamps, OCSP or code
  // signing may not secure messages. One that is only a TLS server's may not sign them.
  const std::uint32_t purposes = X509_get_extended_key_usage(certificate);
  const auto is_only_for = [&](std::uint32_t these) {
    return purposes != 0 && (purposes & ~these) == 0 && !is_for_documents(certificate);
  };
  constexpr std::uint32_t services = XKU_TIMESTAMP | XKU_OCSP_SIGN | XKU_CODE_SIGN;
  if (is_only_for(services)) return {};
  // OpenSSL sets all bits if the certificate has no key usage extension.
  const std::uint32_t usage = X509_get_key_usage(certificate);
  return {(usage & (KU_DIGITAL_SIGNATURE | KU_NON_REPUDIATION)) != 0 &&
              !is_only_for(services | XKU_SSL_SERVER),
          (usage & KU_KEY_ENCIPHERMENT) != 0 && (!key || key->rsa() != nullptr)};
}

std::string oid_name(const ASN1_OBJECT* oid) { return oid_meaning(oid_text(oid)); }

CertificateFacts certificate_facts(X509* certificate) {
  const X509_PUBKEY* const key = X509_get_X509_PUBKEY(certificate);
  CertificateFacts facts{
      .format = is_ukrainian(certificate) ? "X.509 (Ukraine)" : "X.509",
      .reference = serial_text(X509_get0_serialNumber(certificate)),
      .owner = identity_of(X509_get_subject_name(certificate)),
      .issuer = identity_of(X509_get_issuer_name(certificate)),
      .valid_from = {time_of(X509_get0_notBefore(certificate))},
      .valid_to = {time_of(X509_get0_notAfter(certificate))},
      .authority = (X509_get_extension_flags(certificate) & EXFLAG_CA) != 0 ||
                   (X509_get_extension_flags(certificate) & (EXFLAG_V1 | EXFLAG_SI)) ==
                       (EXFLAG_V1 | EXFLAG_SI),
      .key = token::read_public_key_info(openssl::to_der(i2d_X509_PUBKEY, key)),
      .subject_name = openssl::to_der(i2d_X509_NAME, X509_get_subject_name(certificate)),
      .issuer_name = openssl::to_der(i2d_X509_NAME, X509_get_issuer_name(certificate))};
  facts.key_id = to_hex(
      token::digest(token::Hash::sha256, as_text(bytes_in(X509_get0_pubkey_bitstr(certificate))))
          .value);
  ASN1_OBJECT* algorithm = nullptr;
  X509_PUBKEY_get0_param(&algorithm, nullptr, nullptr, nullptr, key);
  facts.key_description = facts.key ? facts.key->description() : oid_name(algorithm);
  if (!facts.key && !token::ukrainian_algorithm(oid_text(algorithm)).empty())
    facts.key_description += ", with unsound numbers";
  if (!facts.key && OBJ_obj2nid(algorithm) == NID_rsaEncryption)
    facts.key_description = "RSA outside the limits of 512 to 8192 bits and a 64-bit exponent";
  if (!facts.authority) facts.use = use_of(certificate, facts.key);
  ERR_clear_error();
  if (facts.owner.id.empty() || facts.issuer.id.empty())
    throw edifact::SyntaxError("the certificate lacks a subject or an issuer");
  return facts;
}

std::string extension_text(X509_EXTENSION* extension, bool qualified) {
  const std::string lines = printed([&](BIO* out) { X509V3_EXT_print(out, extension, 0, 0); });
  std::string text;
  for (const char c : lines) {
    const bool blank = c == '\n' || c == ' ';
    if (!blank || (!text.empty() && text.back() != ' ')) text += blank ? ' ' : c;
  }
  if (text.ends_with(' ')) text.pop_back();
  const std::string oid = oid_text(X509_EXTENSION_get_object(extension));
  if (qualified && (oid == oids::statements || oid == oids::directory_attributes))
    return "see below";
  return text.empty() ? to_hex(bytes_in(X509_EXTENSION_get_data(extension)))
                      : edifact::display(text);
}

}  // namespace

CertificatePtr X509Certificate::create(std::string_view der) {
  X509Owner native = openssl::from_der<X509, d2i_X509, X509_free>(as_bytes(der));
  return native ? CertificatePtr(new X509Certificate(std::move(native), der)) : nullptr;
}

X509Certificate::X509Certificate(X509Owner native, std::string_view der)
    : Certificate(certificate_facts(native.get()), std::string(der)), native_(std::move(native)) {}

X509Certificate::X509Certificate(CertificateFacts facts, X509Owner native, std::string_view der)
    : Certificate(std::move(facts), std::string(der)), native_(std::move(native)) {}

bool X509Certificate::names_as_issuer(const Certificate& issuer) const {
  return is_named(issuer, X509_get_issuer_name(native()), X509_get0_authority_key_id(native()));
}

std::optional<Rejection> X509Certificate::check_signature(const Certificate& issuer,
                                                          const Scheme& scheme) const {
  Signed item{.title = "certificate " + reference(),
              .der = encoded(),
              .verify = [this](EVP_PKEY* key) { return X509_verify(native(), key); }};
  X509_get0_signature(nullptr, &item.algorithm, native());
  return check_signed(item, issuer, scheme);
}

CertificatePtr X509Certificate::as_key_of(const std::vector<std::string>& partners,
                                          const std::string& /*name*/) const {
  X509Owner copy = openssl::from_der<X509, d2i_X509, X509_free>(as_bytes(encoded()));
  // Many tools mark each self-signed certificate as a CA's.
  CertificateFacts bound = facts();
  bound.authority = false;
  bound.use = use_of(copy.get(), bound.key);
  bound.partners = partners;
  return CertificatePtr(new X509Certificate(std::move(bound), std::move(copy), encoded()));
}

std::string X509Certificate::revocation_key() const {
  return revocation_key_of(X509_get_issuer_name(native()), X509_get0_serialNumber(native()));
}

Description X509Certificate::describe() const {
  Description description = Certificate::describe();
  description.add("signed with", oid_name(X509_get0_tbs_sigalg(native())->algorithm));
  for (int index = 0; index < X509_get_ext_count(native()); ++index) {
    X509_EXTENSION* const extension = X509_get_ext(native(), index);
    std::string label = oid_name(X509_EXTENSION_get_object(extension));
    if (label.starts_with("X509v3 ")) label.erase(0, label.find(' ') + 1);
    description.add(label, (X509_EXTENSION_get_critical(extension) != 0 ? "critical; " : "") +
                               extension_text(extension, is_ukrainian(native())));
  }
  if (is_ukrainian(native())) describe_qualified(*this, description);
  return description;
}

X509* native_of(const Certificate& certificate) {
  const auto* const x509 = dynamic_cast<const X509Certificate*>(&certificate);
  return x509 != nullptr ? x509->native() : nullptr;
}

bool is_named(const Certificate& issuer, const X509_NAME* name, const ASN1_OCTET_STRING* key_id) {
  X509* const other = native_of(issuer);
  if (other == nullptr || X509_NAME_cmp(name, X509_get_subject_name(other)) != 0) return false;
  const ASN1_OCTET_STRING* const own = X509_get0_subject_key_id(other);
  return key_id == nullptr || own == nullptr || ASN1_OCTET_STRING_cmp(key_id, own) == 0;
}

}  // namespace ediseal::x509

std::string ediseal::crl_address(const Certificate& certificate) {
  const token::openssl::Owner<CRL_DIST_POINTS, CRL_DIST_POINTS_free> points(
      static_cast<CRL_DIST_POINTS*>(X509_get_ext_d2i(
          x509::native_of(certificate), NID_crl_distribution_points, nullptr, nullptr)));
  const DIST_POINT* const point = sk_DIST_POINT_value(points.get(), 0);
  if (point == nullptr || point->distpoint == nullptr || point->distpoint->type != 0) return {};
  const GENERAL_NAME* const name = sk_GENERAL_NAME_value(point->distpoint->name.fullname, 0);
  return name != nullptr && name->type == GEN_URI
             ? x509::string_text(name->d.uniformResourceIdentifier)
             : "";
}

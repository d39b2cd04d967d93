#pragma once

#include "ediseal/engine/pki/certificate.h"
#include "ediseal/engine/pki/x509.h"
#include "ediseal/engine/pki/x509/asn1.h"

namespace ediseal::x509 {

class X509Certificate : public Certificate {
 public:
  /// Null if `der` is no certificate. Throws edifact::SyntaxError for a malformed one.
  [[nodiscard]] static CertificatePtr create(std::string_view der);

  [[nodiscard]] X509* native() const { return native_.get(); }

  [[nodiscard]] std::string exported() const override { return to_pem("CERTIFICATE", encoded()); }
  [[nodiscard]] bool names_as_issuer(const Certificate& issuer) const override;
  [[nodiscard]] std::optional<Rejection> check_signature(const Certificate& issuer,
                                                         const Scheme& scheme) const override;
  [[nodiscard]] std::optional<Rejection> check_path(
      const std::vector<CertificatePtr>& issuers) const override;
  [[nodiscard]] std::string revocation_key() const override;
  [[nodiscard]] Description describe() const override;
  [[nodiscard]] CertificatePtr as_key_of(const std::vector<std::string>& partners,
                                         const std::string& name) const override;

 protected:
  X509Certificate(X509Owner native, std::string_view der);

 private:
  X509Certificate(CertificateFacts facts, X509Owner native, std::string_view der);

  X509Owner native_;
};

/// Null for a certificate of another format.
[[nodiscard]] X509* native_of(const Certificate& certificate);
/// Whether `issuer` has this name and, if both state one, this key identifier.
[[nodiscard]] bool is_named(const Certificate& issuer, const X509_NAME* name,
                            const ASN1_OCTET_STRING* key_id);

}  // namespace ediseal::x509

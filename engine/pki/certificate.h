#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "ediseal/engine/base/description.h"
#include "ediseal/engine/base/rejection.h"
#include "ediseal/engine/base/time.h"
#include "ediseal/engine/config/algorithms.h"
#include "ediseal/engine/config/certificate_names.h"
#include "ediseal/token/token.h"

namespace ediseal {

inline constexpr std::size_t max_certificate_size = std::size_t{64} << 10;

/// The owner or the issuer of a certificate. The text is UTF-8, and safe to show.
struct Identity {
  std::string id;
  std::string key_name;
  std::string name;
  std::string person;  ///< Who holds the key, if the certificate says so.

  /// Such as "BANK (First Bank, Payments)".
  [[nodiscard]] std::string describe() const { return name.empty() ? id : id + " (" + name + ")"; }
};

/// What a certificate claims. None of it is to be believed before Trust has validated it.
struct CertificateFacts {
  std::string format;
  std::string reference;
  Identity owner;
  Identity issuer;
  Moment valid_from;
  Moment valid_to;
  edifact::Status status = edifact::Status::valid;
  std::optional<Moment> revoked_at;
  bool authority = false;  ///< Its key signs certificates, and never messages.
  token::KeyUse use;
  std::string rights;  ///< The rights word, 0546.
  int rights_level = 0;
  token::PublicKeyPtr key;  ///< Null if its algorithm is not supported.
  std::string key_description;
  Bytes subject_name;  ///< X.509 only: the names in DER.
  Bytes issuer_name;
  std::string key_id;  ///< Equal for equal keys, also if their algorithm is not supported.
  std::optional<Time> issued_at;  ///< Only EDIFACT certificates state it.
  /// The addresses of the partners whose own key this is, by our settings and with no CA. It is set
  /// only in what the store returns.
  std::vector<std::string> partners;
  /// A self-signed ISO certificate may be a CA's or a party's. This is the key's use in the second
  /// case.
  token::KeyUse use_as_own_key;

  [[nodiscard]] bool is_x509() const { return !issuer_name.empty(); }
};

/// A certificate of any format. It is immutable, and may be shared between threads.
class Certificate {
 public:
  virtual ~Certificate() = default;

  [[nodiscard]] const CertificateFacts& facts() const { return facts_; }
  [[nodiscard]] const std::string& reference() const { return facts_.reference; }
  /// "certificate 7 of BANK"
  [[nodiscard]] std::string title() const {
    return "certificate " + reference() + " of " + facts_.owner.id;
  }
  /// The bytes to store and to pass on.
  [[nodiscard]] const std::string& encoded() const { return encoded_; }
  /// The encoded certificate in a form that can follow others in one file.
  [[nodiscard]] virtual std::string exported() const { return encoded_; }
  /// The SHA-256 of encoded(), in hexadecimal.
  [[nodiscard]] const std::string& fingerprint() const { return fingerprint_; }

  /// Whether this certificate names `issuer` as its issuer. The signature is not checked.
  [[nodiscard]] virtual bool names_as_issuer(const Certificate& issuer) const = 0;

  /// Nothing if `issuer`'s key signed this in a way that `scheme` allows.
  [[nodiscard]] virtual std::optional<Rejection> check_signature(const Certificate& issuer,
                                                                 const Scheme& scheme) const = 0;

  /// Checks what the format demands of a path beyond good signatures. `issuers` ends with a trust
  /// anchor.
  [[nodiscard]] virtual std::optional<Rejection> check_path(
      const std::vector<std::shared_ptr<const Certificate>>& /*issuers*/) const {
    return std::nullopt;
  }
  /// A lookup key that this certificate shares with the notice that revokes it, and with no other
  /// certificate.
  [[nodiscard]] virtual std::string revocation_key() const = 0;

  [[nodiscard]] virtual Description describe() const;

  /// A copy that is the own key of these partners. Only a bare key takes the `name`.
  [[nodiscard]] virtual std::shared_ptr<const Certificate> as_key_of(
      const std::vector<std::string>& partners, const std::string& name) const;

 protected:
  Certificate(CertificateFacts facts, std::string encoded);

 private:
  CertificateFacts facts_;
  std::string encoded_;
  std::string fingerprint_;
};

using CertificatePtr = std::shared_ptr<const Certificate>;

/// The certificate of a CA, followed by those above it, up to a trust anchor.
using CaPath = std::vector<CertificatePtr>;

/// Orders certificates by when they were made, as far as they show it, then by their references.
[[nodiscard]] bool was_made_before(const Certificate& one, const Certificate& other);

[[nodiscard]] std::string describe_use(token::KeyUse use);

}  // namespace ediseal

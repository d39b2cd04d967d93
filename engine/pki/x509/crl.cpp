#include "ediseal/engine/pki/x509/crl.h"

#include <algorithm>

#include "ediseal/engine/pki/x509/certificate.h"
#include "ediseal/engine/pki/x509/signed.h"

namespace ediseal::x509 {
namespace {

using CrlOwner = openssl::Owner<X509_CRL, X509_CRL_free>;
using Kind = RevocationList::Entry::Kind;

template <class Value, auto Free>
openssl::Owner<Value, Free> extension_in(const STACK_OF(X509_EXTENSION) * extensions, int nid) {
  return openssl::Owner<Value, Free>(
      static_cast<Value*>(X509V3_get_d2i(extensions, nid, nullptr, nullptr)));
}

std::string number_in(const X509_CRL* crl, int nid) {
  const auto number =
      extension_in<ASN1_INTEGER, ASN1_INTEGER_free>(X509_CRL_get0_extensions(crl), nid);
  constexpr int longest = 20;  // RFC 5280, 5.2.3
  if (!number || ASN1_STRING_length(number.get()) > longest) return {};
  char* const digits =
      openssl::check(BN_bn2dec(openssl::number(bytes_in(number.get())).get()), "allocating");
  std::string text = digits;
  OPENSSL_free(digits);
  return text;
}

/// Sets `defect` for a critical extension that is not understood. Such a list must not be used (RFC
/// 5280, 5.2 and 5.3).
void check_critical(const STACK_OF(X509_EXTENSION) * extensions,
                    std::initializer_list<int> understood, std::string& defect) {
  for (int index = 0; index < X509v3_get_ext_count(extensions); ++index) {
    X509_EXTENSION* const extension = X509v3_get_ext(extensions, index);
    const ASN1_OBJECT* const oid = X509_EXTENSION_get_object(extension);
    if (X509_EXTENSION_get_critical(extension) != 0 &&
        std::ranges::count(understood, OBJ_obj2nid(oid)) == 0) {
      defect = "it has the critical extension " + oid_text(oid) + ", which is not supported";
    }
  }
}

Kind kind_of(const X509_REVOKED* entry) {
  const auto reason = extension_in<ASN1_ENUMERATED, ASN1_ENUMERATED_free>(
      X509_REVOKED_get0_extensions(entry), NID_crl_reason);
  switch (reason ? ASN1_ENUMERATED_get(reason.get()) : CRL_REASON_UNSPECIFIED) {
    case CRL_REASON_AFFILIATION_CHANGED:
    case CRL_REASON_SUPERSEDED:
    case CRL_REASON_CESSATION_OF_OPERATION:
      return Kind::discontinued;
    case CRL_REASON_CERTIFICATE_HOLD:
      return Kind::held;
    case CRL_REASON_REMOVE_FROM_CRL:
      return Kind::released;
    default:
      return Kind::revoked;
  }
}

/// In an indirect list, an entry may name the CA of its own certificate and of those that follow
/// (RFC 5280, 5.3.3).
void read_entries(X509_CRL* crl, bool indirect, RevocationList::Facts& facts) {
  const std::string own = comparable_name(facts.issuer);
  std::string issuer = own;
  const auto* const entries = X509_CRL_get_REVOKED(crl);
  for (int index = 0; index < sk_X509_REVOKED_num(entries); ++index) {
    const X509_REVOKED* const entry = sk_X509_REVOKED_value(entries, index);
    const auto* const extensions = X509_REVOKED_get0_extensions(entry);
    check_critical(extensions, {NID_crl_reason, NID_invalidity_date, NID_certificate_issuer},
                   facts.defect);
    if (X509v3_get_ext_by_NID(extensions, NID_certificate_issuer, -1) >= 0) {
      const auto given =
          extension_in<GENERAL_NAMES, GENERAL_NAMES_free>(extensions, NID_certificate_issuer);
      const std::vector<const X509_NAME*> names = directory_names(given.get());
      issuer = names.size() == 1 ? comparable_name(name_text(names.front())) : "";
      if (issuer.empty() || (!indirect && issuer != own))
        facts.defect = "an entry names another CA, but not as an indirect list must";
    }
    const std::string serial = serial_text(X509_REVOKED_get0_serialNumber(entry));
    const std::string key = revocation_key_of(issuer, serial);
    facts.entries.push_back({issuer == own ? key : indirect_key(key, facts.issuer), serial,
                             time_of(X509_REVOKED_get0_revocationDate(entry)), kind_of(entry)});
  }
}

RevocationList::Facts facts_of(X509_CRL* crl) {
  const X509_NAME* const issuer = X509_CRL_get_issuer(crl);
  RevocationList::Facts facts{.issuer = name_text(issuer),
                              .issued = time_of(X509_CRL_get0_lastUpdate(crl)),
                              .number = number_in(crl, NID_crl_number),
                              .base = number_in(crl, NID_delta_crl)};
  if (const ASN1_TIME* const next = X509_CRL_get0_nextUpdate(crl)) facts.next = time_of(next);
  const auto* const extensions = X509_CRL_get0_extensions(crl);
  check_critical(
      extensions,
      {NID_authority_key_identifier, NID_crl_number, NID_delta_crl, NID_issuing_distribution_point},
      facts.defect);
  std::string scope = facts.issuer;
  bool indirect = false;
  if (const auto point = extension_in<ISSUING_DIST_POINT, ISSUING_DIST_POINT_free>(
          extensions, NID_issuing_distribution_point)) {
    indirect = point->indirectCRL > 0;
    facts.point = openssl::to_der(i2d_ISSUING_DIST_POINT, point.get());
    scope += as_text(facts.point);
  }
  // A partial list whose limits cannot be read must not pass for a complete one.
  const auto has = [&](int nid) { return X509v3_get_ext_by_NID(extensions, nid, -1) >= 0; };
  if ((has(NID_issuing_distribution_point) && facts.point.empty()) ||
      (has(NID_delta_crl) && facts.base.empty()))
    facts.defect = "its distribution point or the number of its full list is malformed";
  facts.scope = to_hex(token::digest(token::Hash::sha256, scope).value);
  read_entries(crl, indirect, facts);
  ERR_clear_error();
  return facts;
}

class Crl final : public RevocationList {
 public:
  Crl(CrlOwner native, std::string_view der)
      : RevocationList(facts_of(native.get()), std::string(der)), native_(std::move(native)) {}

  [[nodiscard]] bool names_as_issuer(const Certificate& issuer) const override {
    const auto key = extension_in<AUTHORITY_KEYID, AUTHORITY_KEYID_free>(
        X509_CRL_get0_extensions(native_.get()), NID_authority_key_identifier);
    return is_named(issuer, X509_CRL_get_issuer(native_.get()), key ? key->keyid : nullptr);
  }

  [[nodiscard]] std::optional<Rejection> check_signature(const Certificate& issuer,
                                                         const Scheme& scheme) const override {
    Signed item{.title = "the list", .der = encoded(), .verify = [this](EVP_PKEY* key) {
                  return X509_CRL_verify(native_.get(), key);
                }};
    X509_CRL_get0_signature(native_.get(), nullptr, &item.algorithm);
    if (auto rejection = check_signed(item, issuer, scheme)) return rejection;
    if ((X509_get_key_usage(native_of(issuer)) & KU_CRL_SIGN) != 0) return std::nullopt;
    return Rejection{SecurityError::unknown_authority,
                     "the key of " + issuer.facts().owner.id + " may not sign revocation lists"};
  }

 private:
  CrlOwner native_;
};

}  // namespace

RevocationListPtr read_crl(std::string_view der) {
  CrlOwner native = openssl::from_der<X509_CRL, d2i_X509_CRL, X509_CRL_free>(as_bytes(der));
  return native ? std::make_shared<const Crl>(std::move(native), der) : nullptr;
}

}  // namespace ediseal::x509

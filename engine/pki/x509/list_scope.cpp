// Which certificates a revocation list covers (RFC 5280, 5.2.5 and 6.3.3).

#include <fmt/format.h>

#include <algorithm>

#include "ediseal/edifact/charset.h"
#include "ediseal/engine/pki/x509/certificate.h"

namespace ediseal {
namespace {

auto read_issuing_point(ByteView der) {
  return token::openssl::from_der<ISSUING_DIST_POINT, d2i_ISSUING_DIST_POINT,
                                  ISSUING_DIST_POINT_free>(der);
}

auto points_of(X509* certificate) {
  return token::openssl::Owner<CRL_DIST_POINTS, CRL_DIST_POINTS_free>(static_cast<CRL_DIST_POINTS*>(
      X509_get_ext_d2i(certificate, NID_crl_distribution_points, nullptr, nullptr)));
}

std::string point_name(const std::string& id) { return "name " + comparable_name(id); }

/// The names in a form that can be compared.
std::vector<std::string> point_names(const GENERAL_NAMES* given) {
  std::vector<std::string> names;
  for (int index = 0; index < sk_GENERAL_NAME_num(given); ++index) {
    const GENERAL_NAME* const name = sk_GENERAL_NAME_value(given, index);
    names.push_back(name->type == GEN_DIRNAME
                        ? point_name(x509::name_text(name->d.directoryName))
                        : to_hex(token::openssl::to_der(i2d_GENERAL_NAME, name)));
  }
  return names;
}

std::vector<std::string> point_names(DIST_POINT_NAME* point, const std::string& list_issuer) {
  if (point->type == 0) return point_names(point->name.fullname);
  // The name is relative to that of the list's issuer.
  const x509::NameOwner empty(token::openssl::check(X509_NAME_new(), "allocating"));
  if (DIST_POINT_set_dpname(point, empty.get()) != 1) return {};
  return {point_name(x509::name_text(point->dpname) + "," + list_issuer)};
}

unsigned reasons_in(const ASN1_BIT_STRING* flags) {
  if (flags == nullptr) return all_revocation_reasons;
  unsigned found = 0;
  for (int bit = 0; (all_revocation_reasons >> bit) != 0; ++bit) {
    if (ASN1_BIT_STRING_get_bit(flags, bit) != 0) found |= 1U << bit;
  }
  return found & all_revocation_reasons;
}

/// What a list says of its own scope.
struct ListScope {
  std::string issuer;
  bool indirect = false;
  std::optional<std::vector<std::string>> names;  ///< Nothing if it is for every point.

  [[nodiscard]] bool is_at(const std::vector<std::string>& point) const {
    return !names || std::ranges::find_first_of(point, *names) != point.end();
  }

  /// Whether this is the list that a certificate's distribution point means.
  [[nodiscard]] bool serves(const DIST_POINT& point, bool is_from_own_ca) const {
    const std::vector<std::string> issuers = point_names(point.CRLissuer);
    const bool has_right_issuer =
        point.CRLissuer == nullptr
            ? is_from_own_ca
            : indirect && std::ranges::count(issuers, point_name(issuer)) != 0;
    return has_right_issuer &&
           is_at(point.distpoint != nullptr ? point_names(point.distpoint, issuer) : issuers);
  }
};

bool states_usage(const Certificate& certificate, std::uint32_t usage) {
  X509* const native = x509::native_of(certificate);
  return native != nullptr && (X509_get_extension_flags(native) & EXFLAG_KUSAGE) != 0 &&
         (X509_get_key_usage(native) & usage) != 0;
}

}  // namespace

unsigned reasons_covered(const std::string& list_issuer, ByteView point,
                         const Certificate& certificate) {
  X509* const native = x509::native_of(certificate);
  if (native == nullptr) return 0;
  ListScope scope{list_issuer};
  unsigned listed = all_revocation_reasons;
  if (!point.empty()) {
    const auto limits = read_issuing_point(point);
    if (!limits || limits->onlyattr > 0 ||
        (certificate.facts().authority ? limits->onlyuser : limits->onlyCA) > 0)
      return 0;
    scope.indirect = limits->indirectCRL > 0;
    if (limits->distpoint != nullptr) scope.names = point_names(limits->distpoint, list_issuer);
    listed = reasons_in(limits->onlysomereasons);
  }
  // The name of the certificate's CA is always one of its distribution points.
  const std::string own_ca = point_name(certificate.facts().issuer.id);
  const bool is_from_own_ca = own_ca == point_name(list_issuer);
  if (is_from_own_ca && scope.is_at({own_ca})) return listed;
  unsigned sought = 0;
  const auto points = points_of(native);
  for (int index = 0; index < sk_DIST_POINT_num(points.get()); ++index) {
    const DIST_POINT& each = *sk_DIST_POINT_value(points.get(), index);
    if (scope.serves(each, is_from_own_ca)) sought |= reasons_in(each.reasons);
  }
  return listed & sought;
}

std::vector<std::string> list_issuers_named_by(const Certificate& certificate) {
  std::vector<std::string> names;
  X509* const native = x509::native_of(certificate);
  if (native == nullptr) return names;
  const auto points = points_of(native);
  for (int index = 0; index < sk_DIST_POINT_num(points.get()); ++index) {
    for (const X509_NAME* name :
         x509::directory_names(sk_DIST_POINT_value(points.get(), index)->CRLissuer))
      names.push_back(x509::name_text(name));
  }
  return names;
}

std::string indirect_key(const std::string& revocation_key, const std::string& list_issuer) {
  return revocation_key + "\n" +
         to_hex(token::digest(token::Hash::sha256, comparable_name(list_issuer)).value);
}

std::string former_revocation_key(const Certificate& certificate) {
  const CertificateFacts& facts = certificate.facts();
  return facts.is_x509()
             ? x509::revocation_key_of(edifact::lower_case(facts.issuer.id), facts.reference)
             : certificate.revocation_key();
}

bool is_for_signing_lists(const Certificate& certificate) {
  return states_usage(certificate, KU_CRL_SIGN);
}

bool is_for_signing_certificates(const Certificate& certificate) {
  return states_usage(certificate, KU_KEY_CERT_SIGN);
}

std::string describe_point(ByteView point) {
  if (point.empty()) return {};
  const auto limits = read_issuing_point(point);
  std::vector<std::string> parts;
  if (limits && limits->onlyCA > 0) parts.emplace_back("CAs only");
  if (limits && limits->onlyuser > 0) parts.emplace_back("subjects only");
  if (limits && limits->onlysomereasons != nullptr) parts.emplace_back("some reasons only");
  if (limits && limits->distpoint != nullptr && limits->distpoint->type == 0) {
    const GENERAL_NAME* const name = sk_GENERAL_NAME_value(limits->distpoint->name.fullname, 0);
    if (name != nullptr && name->type == GEN_URI)
      parts.push_back(x509::string_text(name->d.uniformResourceIdentifier));
  }
  return parts.empty() ? "one distribution point" : fmt::format("{}", fmt::join(parts, ", "));
}

}  // namespace ediseal

// Which certificates a revocation list covers (RFC 5280, 5.2.5 and 6.3.3).

#include <fmt/format.h>

#include <algorithm>

#include "ediseal/engine/pki/x509/certificate.h"

namespace ediseal {
namespace {

auto read_issuing_point(ByteView der) {
  return token::openssl::from_der<ISSUING_DIST_POINT, d2i_ISSUING_DIST_POINT,
                                  ISSUING_DIST_POINT_free>(der);
}

/// The names of a distribution point, in a form that can be compared.
std::vector<std::string> point_names(DIST_POINT_NAME* point, const X509_NAME* issuer) {
  std::vector<std::string> names;
  if (point->type != 0) {
    if (DIST_POINT_set_dpname(point, issuer) == 1)
      names.push_back("name " + x509::name_text(point->dpname));
    return names;
  }
  for (int index = 0; index < sk_GENERAL_NAME_num(point->name.fullname); ++index) {
    const GENERAL_NAME* const name = sk_GENERAL_NAME_value(point->name.fullname, index);
    names.push_back(name->type == GEN_DIRNAME
                        ? "name " + x509::name_text(name->d.directoryName)
                        : to_hex(token::openssl::to_der(i2d_GENERAL_NAME, name)));
  }
  return names;
}

/// The distribution points at which the issuer lists this certificate for every reason. The
/// issuer's own name is always one of them.
std::vector<std::string> points_named_by(X509* certificate) {
  const X509_NAME* const issuer = X509_get_issuer_name(certificate);
  std::vector<std::string> names{"name " + x509::name_text(issuer)};
  const token::openssl::Owner<CRL_DIST_POINTS, CRL_DIST_POINTS_free> points(
      static_cast<CRL_DIST_POINTS*>(
          X509_get_ext_d2i(certificate, NID_crl_distribution_points, nullptr, nullptr)));
  for (int index = 0; index < sk_DIST_POINT_num(points.get()); ++index) {
    const DIST_POINT* const point = sk_DIST_POINT_value(points.get(), index);
    if (point->distpoint == nullptr || point->reasons != nullptr || point->CRLissuer != nullptr)
      continue;
    for (std::string& name : point_names(point->distpoint, issuer))
      names.push_back(std::move(name));
  }
  return names;
}

}  // namespace

bool point_covers(ByteView point, const Certificate& certificate) {
  X509* const native = x509::native_of(certificate);
  if (native == nullptr || point.empty()) return native != nullptr;
  const auto limits = read_issuing_point(point);
  if (!limits || limits->onlyattr > 0 || limits->onlysomereasons != nullptr ||
      (certificate.facts().authority ? limits->onlyuser : limits->onlyCA) > 0)
    return false;
  if (limits->distpoint == nullptr) return true;
  const std::vector<std::string> own = points_named_by(native);
  const std::vector<std::string> names =
      point_names(limits->distpoint, X509_get_issuer_name(native));
  return std::ranges::find_first_of(own, names) != own.end();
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

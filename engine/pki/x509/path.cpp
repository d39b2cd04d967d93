// What RFC 5280, section 6.1, demands of a path beyond signatures, periods and revocation.

#include <fmt/format.h>

#include <algorithm>

#include "ediseal/engine/pki/x509/certificate.h"
#include "ediseal/engine/pki/x509/ukraine/profile.h"
#include "ediseal/token/host/der.h"

namespace ediseal::x509 {
namespace {

/// Whether this is a well-formed qcStatements, which may be critical (RFC 3739, 3.2.6). Its
/// statements inform those who rely on the certificate, and put no condition on the path.
bool is_qc_statements(X509_EXTENSION* extension) {
  if (OBJ_obj2nid(X509_EXTENSION_get_object(extension)) != NID_qcStatements) return false;
  try {
    const auto statements = der::Value(bytes_in(X509_EXTENSION_get_data(extension))).parts();
    return std::ranges::none_of(
        statements, [](const der::Value& each) { return each.parts(1)[0].oid().empty(); });
  } catch (const der::Malformed&) {
    return false;
  }
}

/// The identifier of a critical extension that is not understood; empty if there is none.
std::string unknown_critical_extension(const X509* certificate) {
  for (int index = 0; index < X509_get_ext_count(certificate); ++index) {
    X509_EXTENSION* const extension = X509_get_ext(certificate, index);
    if (X509_EXTENSION_get_critical(extension) != 0 && X509_supported_extension(extension) == 0 &&
        !is_qc_statements(extension))
      return oid_text(X509_EXTENSION_get_object(extension));
  }
  return {};
}

int excuse_at_end(int good, X509_STORE_CTX* context) {
  const bool excused =
      X509_STORE_CTX_get_error(context) == X509_V_ERR_UNHANDLED_CRITICAL_EXTENSION &&
      unknown_critical_extension(X509_STORE_CTX_get_current_cert(context)).empty();
  return excused ? 1 : good;
}

/// Name constraints do not apply to a self-issued certificate within a path (RFC 5280, 6.1.3).
int excuse_at_link(int good, X509_STORE_CTX* context) {
  const int error = X509_STORE_CTX_get_error(context);
  const bool excused =
      (error == X509_V_ERR_PERMITTED_VIOLATION || error == X509_V_ERR_EXCLUDED_VIOLATION) &&
      (X509_get_extension_flags(X509_STORE_CTX_get_current_cert(context)) & EXFLAG_SI) != 0;
  return excused ? 1 : excuse_at_end(good, context);
}

void free_stack(STACK_OF(X509) * stack) { sk_X509_free(stack); }

/// Returns why OpenSSL refuses the certification path, or an empty string if the path is good.
std::string path_defect(X509* certificate, const CaPath& issuers, bool as_link) {
  const openssl::Owner<X509_STORE, X509_STORE_free> anchors(
      openssl::check(X509_STORE_new(), "allocating"));
  const openssl::Owner<STACK_OF(X509), free_stack> between(
      openssl::check(sk_X509_new_null(), "allocating"));
  const openssl::Owner<X509_STORE_CTX, X509_STORE_CTX_free> context(
      openssl::check(X509_STORE_CTX_new(), "allocating"));
  openssl::check(X509_STORE_add_cert(anchors.get(), native_of(*issuers.back())), "path validation");
  for (const CertificatePtr& issuer : issuers) sk_X509_push(between.get(), native_of(*issuer));
  openssl::check(X509_STORE_CTX_init(context.get(), anchors.get(), certificate, between.get()),
                 "path validation");
  // Trust checks the periods, at the time of each use.
  X509_STORE_CTX_set_flags(context.get(), X509_V_FLAG_NO_CHECK_TIME | X509_V_FLAG_PARTIAL_CHAIN);
  X509_STORE_CTX_set_verify_cb(context.get(), as_link ? excuse_at_link : excuse_at_end);
  if (!as_link) {
    // We accept any policy, so only the CAs' own constraints can refuse a path.
    X509_STORE_CTX_set_flags(context.get(), X509_V_FLAG_POLICY_CHECK);
    openssl::check(X509_VERIFY_PARAM_add0_policy(X509_STORE_CTX_get0_param(context.get()),
                                                 OBJ_nid2obj(NID_any_policy)),
                   "path validation");
  }
  if (X509_verify_cert(context.get()) == 1) return {};
  ERR_clear_error();
  const int error = X509_STORE_CTX_get_error(context.get());
  std::string defect = X509_verify_cert_error_string(error);
  if (error == X509_V_ERR_UNHANDLED_CRITICAL_EXTENSION)
    defect += " " + unknown_critical_extension(X509_STORE_CTX_get_current_cert(context.get()));
  return defect;
}

std::optional<Rejection> judge_path(const Certificate& certificate, const CaPath& issuers,
                                    bool as_link) {
  std::vector<const Certificate*> path{&certificate};
  for (const CertificatePtr& issuer : issuers) path.push_back(issuer.get());
  const bool ukrainian = std::ranges::any_of(
      path, [](const Certificate* each) { return is_ukrainian(native_of(*each)); });
  const std::string defect = ukrainian ? qualified_path_defect(path)
                                       : path_defect(native_of(certificate), issuers, as_link);
  if (defect.empty()) return std::nullopt;
  return Rejection{
      SecurityError::unknown_authority,
      fmt::format("certificate {} has no valid path: {}", certificate.reference(), defect)};
}

}  // namespace

std::optional<Rejection> X509Certificate::check_path(
    const std::vector<CertificatePtr>& issuers) const {
  return judge_path(*this, issuers, facts().authority);
}

}  // namespace ediseal::x509

std::optional<ediseal::Rejection> ediseal::check_as_end_of_path(const Certificate& certificate,
                                                                const CaPath& issuers) {
  return x509::judge_path(certificate, issuers, false);
}

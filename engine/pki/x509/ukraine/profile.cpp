#include "ediseal/engine/pki/x509/ukraine/profile.h"

#include <fmt/format.h>
#include <algorithm>
#include <array>
#include <climits>
#include <map>

#include "ediseal/token/host/ukraine/key.h"

namespace ediseal::x509 {

std::span<const ExtensionRule> extension_rules() {
  using enum ExtensionRule::Critical;
  static constexpr std::array rules{
      ExtensionRule{oids::authority_key, "authorityKeyIdentifier", "4.3", true, never},
      ExtensionRule{oids::subject_key, "subjectKeyIdentifier", "4.4", true, never},
      ExtensionRule{oids::key_usage, "keyUsage", "4.6", true, must},
      ExtensionRule{oids::key_purposes, "extKeyUsage", "4.7", false, may},
      ExtensionRule{oids::policies, "certificatePolicies", "4.8", true, must},
      ExtensionRule{oids::subject_alt_name, "subjectAltName", "4.9", false, may},
      ExtensionRule{oids::issuer_alt_name, "issuerAltName", "4.10", false, never},
      ExtensionRule{oids::basic_constraints, "basicConstraints", "4.11", false, must},
      ExtensionRule{oids::directory_attributes, "subjectDirectoryAttributes", "4.12", false, never},
      ExtensionRule{oids::crl_points, "crlDistributionPoints", "4.13", true, never},
      ExtensionRule{oids::freshest_crl, "freshestCRL", "4.14", false, never},
      ExtensionRule{oids::statements, "qcStatements", "4.15", false, must}};
  return rules;
}

const ExtensionRule* rule_for(std::string_view oid) {
  const auto found = std::ranges::find(extension_rules(), oid, &ExtensionRule::oid);
  return found != extension_rules().end() ? &*found : nullptr;
}

std::string oid_meaning(std::string_view oid) {
  static const std::map<std::string_view, std::string_view> meanings{
      {oids::qualified_policy, "qualified"},
      {oids::under_the_law, "qualified under Ukrainian law"},
      {oids::seal, "electronic seal"},
      {oids::drfo, "DRFO code"},
      {oids::edrpou, "EDRPOU code"},
      {oids::monetary_limit, "monetary limit"},
      {"1.2.804.2.1.1.1.11.1.4.11.1", "demographic register"},
      {"1.2.804.2.1.1.1.11.1.4.7.1", "user code"},
      {"0.4.0.1862.1.1", "ETSI compliance"},
      {"0.4.0.1862.1.4", "key in a secure device"},
      {"0.4.0.1862.1.5", "disclosure statement"},
      {"1.3.6.1.5.5.7.11.2", "PKIX syntax 2"}};
  if (const auto found = meanings.find(oid); found != meanings.end())
    return std::string(found->second);
  if (!token::ukrainian_algorithm(oid).empty()) return std::string(token::ukrainian_algorithm(oid));
  const int nid = OBJ_txt2nid(std::string(oid).c_str());
  ERR_clear_error();
  return nid != NID_undef ? OBJ_nid2ln(nid) : std::string(oid);
}

bool is_ukrainian(const X509* certificate) {
  ASN1_OBJECT* key = nullptr;
  X509_PUBKEY_get0_param(&key, nullptr, nullptr, nullptr, X509_get_X509_PUBKEY(certificate));
  return !token::ukrainian_algorithm(oid_text(key)).empty() ||
         !token::ukrainian_algorithm(oid_text(X509_get0_tbs_sigalg(certificate)->algorithm))
              .empty();
}

std::string qualified_path_defect(const std::vector<const Certificate*>& path) {
  // Counts the CAs below the current one. Self-issued certificates do not count (RFC 5280,
  // 4.2.1.9).
  long between = 0;
  for (const Certificate* const& each : path) {
    X509* const native = native_of(*each);
    const std::string which = "certificate " + each->reference();
    if ((X509_get_extension_flags(native) & EXFLAG_INVALID) != 0)
      return which + " has a malformed or repeated extension";
    for (int index = 0; index < X509_get_ext_count(native); ++index) {
      X509_EXTENSION* const extension = X509_get_ext(native, index);
      const std::string oid = oid_text(X509_EXTENSION_get_object(extension));
      if (X509_EXTENSION_get_critical(extension) != 0 && rule_for(oid) == nullptr)
        return fmt::format("{} has the critical extension {}, which is not supported", which, oid);
    }
    if (&each == path.data()) continue;
    if ((X509_get_key_usage(native) & KU_KEY_CERT_SIGN) == 0 ||
        (X509_get_extension_flags(native) & EXFLAG_CA) == 0)
      return "the key of " + which + " may not sign certificates";
    const long stated = X509_get_pathlen(native);
    const long most = std::min<long>(stated < 0 ? LONG_MAX : stated, max_qualified_path);
    if (between > most)
      return fmt::format("{} allows {} CAs below it, and there are {}", which, most, between);
    if (X509_NAME_cmp(X509_get_subject_name(native), X509_get_issuer_name(native)) != 0) ++between;
  }
  return {};
}

}  // namespace ediseal::x509

namespace ediseal {

std::optional<int> path_length_of(const Certificate& certificate) {
  const long stated = X509_get_pathlen(x509::native_of(certificate));
  if (stated < 0) return std::nullopt;
  return static_cast<int>(std::min<long>(stated, INT_MAX));
}

Bytes key_identifier_of(const Certificate& certificate) {
  const ASN1_OCTET_STRING* const stated = X509_get0_subject_key_id(x509::native_of(certificate));
  return stated != nullptr ? to_bytes(x509::bytes_in(stated)) : Bytes{};
}

token::Hash signature_hash_of(const Certificate& certificate) {
  return token::ukrainian_hash(
      x509::oid_text(X509_get0_tbs_sigalg(x509::native_of(certificate))->algorithm));
}

bool names_natural_person(ByteView name) {
  return std::ranges::any_of(x509::parts_of_name(der::Value(name)), [](const x509::NamePart& part) {
    return part.oid == oids::surname || part.oid == oids::given_name;
  });
}

}  // namespace ediseal

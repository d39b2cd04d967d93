#pragma once

#include <span>

#include "ediseal/engine/pki/qualified.h"
#include "ediseal/engine/pki/x509/certificate.h"
#include "ediseal/engine/pki/x509/outline.h"

namespace ediseal::x509 {

/// A row of the order's table 4.
struct ExtensionRule {
  enum class Critical { must, may, never };

  std::string_view oid;
  std::string_view name;
  std::string_view clause;
  bool required;
  Critical critical;
};

[[nodiscard]] std::span<const ExtensionRule> extension_rules();
/// Null for an extension that the order does not define.
[[nodiscard]] const ExtensionRule* rule_for(std::string_view oid);

/// In words, or in numbers if it is not known.
[[nodiscard]] std::string oid_meaning(std::string_view oid);

/// Whether its key or its signature is of a Ukrainian algorithm.
[[nodiscard]] bool is_ukrainian(const X509* certificate);

/// Validates a path of Ukrainian certificates, which runs from the certificate to the trust anchor.
/// Returns the defect, or an empty string if there is none. OpenSSL's validation cannot be used,
/// because it insists on checking the signatures itself.
[[nodiscard]] std::string qualified_path_defect(const std::vector<const Certificate*>& path);

/// Adds the names, the key's parameters and the national extensions.
void describe_qualified(const Certificate& certificate, Description& description);

}  // namespace ediseal::x509

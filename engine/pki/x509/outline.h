#pragma once

#include <optional>
#include <string>
#include <vector>

#include "ediseal/token/host/der.h"

namespace ediseal::x509 {

struct Extension {
  std::string oid;
  bool critical = false;
  bool states_default = false;  ///< It spells out "not critical", which DER forbids.
  ByteView value;
};

struct NamePart {
  std::string oid;
  der::Value value;
};

/// The fields of a certificate as they are encoded, for the checks that OpenSSL does not make. It
/// points into the certificate's bytes. Throws der::Malformed.
class Outline {
 public:
  explicit Outline(ByteView certificate);

  [[nodiscard]] const der::Value& serial() const { return fields_[0]; }
  [[nodiscard]] const der::Value& algorithm() const { return fields_[1]; }
  [[nodiscard]] const der::Value& issuer() const { return fields_[2]; }
  [[nodiscard]] const der::Value& validity() const { return fields_[3]; }
  [[nodiscard]] const der::Value& subject() const { return fields_[4]; }
  [[nodiscard]] const der::Value& key_info() const { return fields_[5]; }
  /// Null if it has none with this identifier.
  [[nodiscard]] const Extension* extension(std::string_view oid) const;

  der::Value whole;
  std::int64_t version = 1;
  std::vector<Extension> extensions;

 private:
  std::vector<der::Value> fields_;
};

[[nodiscard]] std::vector<NamePart> parts_of_name(const der::Value& name);
/// A string of any type in UTF-8, safe to show; any other value in hexadecimal.
[[nodiscard]] std::string text_of(const der::Value& value);
/// Splits a list into its items, each as its leading object identifier and the value that follows,
/// if any.
[[nodiscard]] std::vector<std::pair<std::string, std::optional<der::Value>>> items_of(
    ByteView list);

}  // namespace ediseal::x509

#pragma once

#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "ediseal/token/bytes.h"

/// X.509 distinguished names (RFC 5280, 4.1.2.4), built from their parts.
namespace ediseal::token {

/// Pairs such as {"CN", "Bank"}, in the order of the encoding. The values are UTF-8.
using NameParts = std::vector<std::pair<std::string, std::string>>;

/// The name in DER; nothing if an attribute is unknown or does not allow its value.
[[nodiscard]] std::optional<Bytes> encode_x509_name(const NameParts& parts);

/// The name as RFC 4514 writes it; nothing if an attribute is unknown.
[[nodiscard]] std::optional<std::string> spell_x509_name(const NameParts& parts);

}  // namespace ediseal::token

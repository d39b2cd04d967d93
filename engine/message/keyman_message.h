#pragma once

#include <vector>

#include "ediseal/edifact/security/groups.h"
#include "ediseal/engine/message/structure.h"

namespace ediseal {

/// The wire format of the message KEYMAN (ISO 9735-9), apart from its signature.
struct Keyman {
  struct Item {
    edifact::KeyFunction function{};
    /// USC to USR: a certificate, a request or a reference, in the default separators. May be
    /// empty.
    std::string certificate;
  };

  /// The certificates that have one status.
  struct List {
    edifact::Status status{};
    std::vector<std::string> certificates;
  };

  /// The message that this one answers. If absent, the items are requests.
  std::optional<edifact::Usx> answers;
  std::vector<Item> items;
  std::vector<List> lists;
};

[[nodiscard]] Structure compose_keyman(const Keyman& keyman,
                                       std::shared_ptr<const edifact::Interchange> interchange);
/// Throws edifact::SyntaxError if the body is malformed.
[[nodiscard]] Keyman read_keyman(const Structure& message);
[[nodiscard]] edifact::CertificateGroup read_item(const Keyman::Item& item);
/// Such as "certification request".
[[nodiscard]] std::string function_name(edifact::KeyFunction function);

}  // namespace ediseal

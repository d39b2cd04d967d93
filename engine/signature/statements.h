#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "ediseal/edifact/security/groups.h"

namespace ediseal {

/// What a signer says, under its signature, about things that the signature would not cover. They
/// travel one after the other in a mutually agreed parameter of the header's first USA.
struct Statements {
  std::optional<std::string> free_pair;  ///< The release character and the repetition separator.
  std::optional<char> decimal_mark;      ///< The one in UNA, where the numbers do not keep to it.
  std::optional<std::uint64_t> object_size;  ///< The body is a package's object of this size.
  std::optional<std::string> binding;        ///< Claims::digest(), under the setting `bind`.

  /// Takes over what `other` states.
  void add(const Statements& other);
};

[[nodiscard]] Statements read_statements(const edifact::HeaderGroup& header);

/// Nothing if there is nothing to state, which is the usual case.
[[nodiscard]] std::optional<edifact::Parameter> write_statements(const Statements& statements);

}  // namespace ediseal

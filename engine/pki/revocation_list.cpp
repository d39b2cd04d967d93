#include "ediseal/engine/pki/revocation_list.h"

#include <fmt/format.h>
#include <array>

namespace ediseal {

std::string RevocationList::fingerprint() const {
  return to_hex(token::digest(token::Hash::sha256, encoded_).value);
}

std::string RevocationList::title() const {
  return fmt::format("{}revocation list {} of {}", facts_.base.empty() ? "" : "delta ",
                     facts_.number.empty() ? format_time(facts_.issued) : facts_.number,
                     facts_.issuer);
}

Description RevocationList::describe() const {
  static constexpr std::array kinds{"revoked", "discontinued", "held", "released"};
  Description description{"Revocation list"};
  description.add("issuer", facts_.issuer)
      .add("number", facts_.number)
      .add("delta to", facts_.base)
      .add("issued at", format_time(facts_.issued))
      .add("next due", facts_.next ? format_time(*facts_.next) : "")
      .add("unusable", facts_.defect)
      .add("entries", std::to_string(facts_.entries.size()));
  for (const Entry& entry : facts_.entries) {
    description.add(entry.reference,
                    fmt::format("{} since {}", kinds.at(static_cast<std::size_t>(entry.kind)),
                                format_time(entry.since)));
  }
  return description;
}

}  // namespace ediseal

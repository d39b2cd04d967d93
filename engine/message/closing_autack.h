#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "ediseal/engine/message/protection.h"

/// The wire format of a closing AUTACK, under the profiles bank-autack and dgfip. It is the last
/// message of an interchange, and holds a signature of what comes before it. Nothing covers the
/// AUTACK itself, nor UNB and UNZ. docs/partners.md gives both layouts.
namespace ediseal {

/// An interchange, cut into what a closing AUTACK covers and that AUTACK.
struct ClosedInterchange {
  /// A protection that has only its scope, with the covered time if there is one.
  Protection covered;
  std::string group_header;    ///< Under dgfip, the UNG of the data.
  std::string free_reference;  ///< One that no covered message or group has.
  std::optional<Structure> autack;
  /// Why the interchange has not the shape that the form needs; empty if it has.
  std::string defect;
};

/// Calls `visit`, which may be empty, for each covered message or group.
[[nodiscard]] ClosedInterchange cut_interchange(
    const Structure& interchange, ClosingAutack form,
    const std::function<void(const Structure&)>& visit = {});

/// One protection for each header of `closed.autack`. Throws edifact::SyntaxError.
[[nodiscard]] std::vector<Protection> read_closing_autack(const ClosedInterchange& closed);

/// What a closing AUTACK says besides the fixed parts of its layout.
struct ClosingValues {
  std::string key_name;
  edifact::Stamp stamp;
  std::string signature;  ///< Filtered.
};

/// The text that goes before UNZ: the AUTACK, under dgfip with a group around it.
[[nodiscard]] std::string write_closing_autack(const edifact::Interchange& interchange,
                                               const ClosedInterchange& closed,
                                               const Agreement& agreement,
                                               const ClosingValues& values);

/// The interchange's UNZ, counting one more message or group.
[[nodiscard]] std::string closing_with_member(const Structure& interchange);

}  // namespace ediseal

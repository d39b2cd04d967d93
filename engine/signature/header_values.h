#pragma once

#include <string>

#include "ediseal/engine/message/structure.h"
#include "ediseal/engine/pki/certificate.h"

/// Values for a new security header, chosen so that they fit the standards' tables.
namespace ediseal {

/// The lowest link (0534) that lies above those of all the headers within a group or an
/// interchange, since no two levels may share one (ISO/CD 9735-5, 0534, note 1). It is 1 for a
/// message.
[[nodiscard]] std::uint64_t first_link_around(const Structure& structure);

/// The S500 that names a party by `id`. The draft's 0511 holds only 17 characters, so there a
/// longer one goes into the party's name (0586), marked as an address.
[[nodiscard]] edifact::Party party_in_header(edifact::PartyRole role, const std::string& id,
                                             edifact::Dialect dialect);
/// The identification in an S500 of that form.
[[nodiscard]] std::string id_in_header(const edifact::Party& party);

/// The USC that refers to a certificate. `with_owner` adds the S500 that tells two of them apart.
[[nodiscard]] edifact::Usc reference_in_header(const Certificate& certificate,
                                               const edifact::Interchange& interchange,
                                               edifact::Dialect dialect, bool with_owner);

/// The sequence number (0520) that `sign` gives a message, as it keeps no counter.
[[nodiscard]] std::string unrecorded_sequence(const Structure& message, const Agreement& agreement);

}  // namespace ediseal

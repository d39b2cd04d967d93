#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "ediseal/engine/party/home.h"
#include "ediseal/engine/pki/keyring.h"

namespace ediseal::office {

/// A teller is warned for this long before the card's certificate ends.
inline constexpr std::chrono::days certificate_notice_period{30};

/// The certificates for signing that a card shows without its PIN. Some cards show none.
struct CardCertificates {
  std::vector<CertificatePtr> valid;
  std::vector<std::pair<CertificatePtr, Rejection>> invalid;

  /// Whether there are certificates, and each has ended or is revoked. Any other cause may go away
  /// when signing imports the certificates that are on the card.
  [[nodiscard]] bool all_ended() const;

  /// Who holds the valid certificates, and when the last of each holder's ends. A holder who has a
  /// renewed certificate already needs no warning of the old one's end.
  [[nodiscard]] std::map<std::string, Time> holders() const;
};

/// If one of the certificates has the key name `key_name`, the others are left out.
[[nodiscard]] CardCertificates read_card(Home& home, Keyring& keyring,
                                         const std::string& key_name = {});

/// The whole days that are left until `end`, rounded up; nothing if it is too early for a warning.
[[nodiscard]] std::optional<std::int64_t> days_of_notice(Time end, Time now);

}  // namespace ediseal::office

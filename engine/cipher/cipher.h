#pragma once

#include <optional>

#include "ediseal/engine/base/error.h"
#include "ediseal/engine/message/cipher_message.h"
#include "ediseal/engine/message/report.h"
#include "ediseal/engine/pki/keyring.h"

/// Enciphering and deciphering one message. Both may run on several threads at once.
namespace ediseal {

/// The partner's newest valid certificate that allows enciphering. Throws Fault if there is none.
[[nodiscard]] CertificatePtr recipient_certificate(Trust& trust, const Agreement& agreement,
                                                   Time now);

/// Says what is wrong, and what to do, if a signed message of this size is too long for a CIPHER.
[[nodiscard]] std::optional<Fault> check_cipher_size(std::uint64_t size,
                                                     const Agreement& agreement);

/// Why the message would not fit into a CIPHER once it has so many further signatures; nothing if
/// it would, or if no cipher is agreed.
[[nodiscard]] std::optional<Fault> check_room_in_cipher(const Structure& message,
                                                        const Agreement& agreement,
                                                        std::size_t signatures = 1);

/// Enciphers a message under a fresh key. Throws Fault if it is too long for a CIPHER. The token is
/// not touched if session keys are on the host.
[[nodiscard]] CipherMessage encipher(const Structure& message, Layout layout,
                                     const Agreement& agreement, const Certificate& recipient,
                                     token::Token& token, Time now);

struct Deciphered {
  std::optional<Structure> message;  ///< Exactly one sound message, with the CIPHER's reference.
  std::optional<Rejection> rejection;
  std::optional<CipherReport> report;
};

/// Deciphers a CIPHER message. Every failure that depends on a key gives the same rejection, so
/// that it tells an attacker nothing. With `when.archived`, our certificate need no longer be
/// valid.
[[nodiscard]] Deciphered decipher(const Structure& message, const Agreement& agreement,
                                  Keyring& keyring, Trust& trust, const ValidationTime& when);

[[nodiscard]] CipherReport report_cipher(const Agreement& agreement, const Certificate& recipient);

}  // namespace ediseal

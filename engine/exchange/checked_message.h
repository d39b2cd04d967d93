#pragma once

#include <optional>

#include "ediseal/engine/cipher/cipher.h"
#include "ediseal/engine/message/autack.h"
#include "ediseal/engine/party/home.h"
#include "ediseal/engine/signature/verifier.h"

namespace ediseal {

/// All that can be found out about an incoming message without the journal.
struct CheckedMessage {
  Deciphered deciphered;
  Verdict verdict;
  std::string body_digest;        ///< If it is accepted, and no AUTACK.
  std::optional<Autack> receipt;  ///< If it is an accepted AUTACK; without its references.

  /// What was verified: the content of a CIPHER, or else `arrived` itself.
  [[nodiscard]] const Structure& content(const Structure& arrived) const {
    return deciphered.message ? *deciphered.message : arrived;
  }
};

/// Nothing if UNB addresses it to us.
[[nodiscard]] std::optional<Rejection> check_address(const Structure& message,
                                                     const Config& config);

/// Applies the partner's whole agreement. It records nothing, and may run on several threads.
[[nodiscard]] CheckedMessage decipher_and_verify(const Structure& arrived,
                                                 const Agreement& agreement, Home& home,
                                                 const VerifyContext& context, Time now,
                                                 const OuterSecurity& around);

}  // namespace ediseal

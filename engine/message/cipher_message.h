#pragma once

#include <optional>
#include <string>

#include "ediseal/engine/base/description.h"
#include "ediseal/engine/message/structure.h"
#include "ediseal/token/suite.h"

/// The wire format of the 94W message CIPHER.
namespace ediseal {

struct CipherMessage {
  token::Suite suite;
  edifact::Filter filter = edifact::Filter::hex;
  edifact::Usc recipient;  ///< Refers to the certificate whose key wraps the session key.
  edifact::Stamp stamp;
  token::Sealed sealed;
  /// 94W allows the sender's certificate too, in no stated order. So this may be the recipient's.
  std::optional<edifact::Usc> second_certificate;
};

[[nodiscard]] inline bool is_cipher(const Structure& message) {
  return message.id().type == "CIPHER";
}

/// The longest message that fits the 9,999 USD segments.
[[nodiscard]] std::uint64_t cipher_capacity(const token::Suite& suite, edifact::Filter filter);

/// Writes UNH to UNT.
void write_cipher(const CipherMessage& cipher, const std::string& reference,
                  const edifact::Separators& separators, edifact::Sink& sink);

/// Reads a CIPHER message. Throws edifact::SyntaxError if it is malformed or names an unknown
/// cipher. For the DES suites no segment names the key transport, so the result says PKCS#1 v1.5
/// and the caller must apply the agreement.
[[nodiscard]] CipherMessage read_cipher(const Structure& message);

[[nodiscard]] Description describe(const Structure& message, const CipherMessage& cipher);

}  // namespace ediseal

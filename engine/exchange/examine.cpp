#include "ediseal/engine/exchange/examine.h"

#include <fmt/format.h>

#include "ediseal/edifact/error.h"
#include "ediseal/engine/signature/detached.h"

namespace ediseal {

std::optional<Rejection> check_address(const Structure& message, const Config& config) {
  const std::string recipient = message.show(message.interchange().recipient.id);
  if (config.is_our_address(recipient)) return std::nullopt;
  return Rejection{SecurityError::not_as_agreed,
                   recipient.empty() ? "no UNB addresses it to us"
                                     : "it is addressed to " + recipient +
                                           ", which is not among the addresses in ediseal.toml"};
}

Examined examine(const Structure& arrived, const Agreement& agreement, Home& home, Keyring& keyring,
                 Time now, const Surroundings& around) {
  Examined examined;
  std::optional<Rejection>& rejection = examined.verdict.rejection;
  const When when{now, false, agreement.zone};
  rejection = check_address(arrived, home.config());
  examined.verdict.outer = around.outer;
  if (!rejection && around.outer && around.outer->rejection) {
    // Verifying says why, and nothing is deciphered for a forged envelope.
  } else if (!rejection && is_cipher(arrived)) {
    examined.deciphered = decipher(arrived, agreement, keyring, home.trust(), when);
    rejection = examined.deciphered.rejection;
  } else if (!rejection && agreement.encipher && !is_autack(arrived)) {
    rejection = {SecurityError::not_as_agreed,
                 "it is not enciphered, and " + agreement.suite_name + " is agreed"};
  }
  if (rejection) return examined;

  const Structure& message = examined.content(arrived);
  examined.verdict = verify(message, agreement,
                            {home.trust(), [&]() -> Keyring& { return keyring; }}, when, around);
  if (rejection || !is_autack(message)) return examined;
  try {
    Autack autack = read_autack(message);
    rejection = check_parties(message, autack.parties);
    if (!rejection && autack.vouches)
      rejection = {SecurityError::not_as_agreed,
                   "it secures other structures, and `detached` is not agreed"};
    if (!rejection) examined.receipt = std::move(autack);
  } catch (const edifact::SyntaxError& error) {
    rejection = {SecurityError::syntax, error.what()};
  }
  return examined;
}

}  // namespace ediseal

#include "ediseal/engine/exchange/checked_message.h"

#include <fmt/format.h>

#include "ediseal/edifact/error.h"
#include "ediseal/engine/exchange/order.h"
#include "ediseal/engine/signature/detached.h"

namespace ediseal {

std::optional<Rejection> check_address(const Structure& message, const Config& config) {
  const std::string recipient = message.show(message.interchange().recipient.id);
  if (config.is_ours(message.show(message.interchange().recipient))) return std::nullopt;
  return Rejection{SecurityError::not_as_agreed,
                   recipient.empty() ? "no UNB addresses it to us"
                                     : "it is addressed to " + recipient +
                                           ", which is not among the addresses in ediseal.toml"};
}

CheckedMessage decipher_and_verify(const Structure& arrived, const Agreement& agreement, Home& home,
                                   const VerifyContext& context, Time now,
                                   const OuterSecurity& around) {
  CheckedMessage checked;
  std::optional<Rejection>& rejection = checked.verdict.rejection;
  const ValidationTime when{now, false, agreement.zone};
  rejection = check_address(arrived, home.config());
  if (!rejection && !agreement.barred.empty()) rejection = not_as_agreed(agreement.barred);
  checked.verdict.outer = around.outer;
  if (!rejection && around.outer && around.outer->rejection) {
    // Nothing in a forged envelope reaches our private key. verify() gives the reason below.
  } else if (!rejection && is_cipher(arrived)) {
    checked.deciphered = decipher(arrived, agreement, context.keyring(), home.trust(), when);
    rejection = checked.deciphered.rejection;
  } else if (!rejection && agreement.encipher && !is_autack(arrived)) {
    rejection = {SecurityError::not_as_agreed,
                 "it is not enciphered, and " + agreement.suite_name + " is agreed"};
  }
  if (rejection) return checked;

  const Structure& message = checked.content(arrived);
  checked.verdict = verify(message, agreement, context, when, around);
  if (!rejection && !is_autack(message)) checked.body_digest = body_digest(message);
  if (rejection || !is_autack(message)) return checked;
  try {
    Autack autack = scan_autack(message);
    rejection = check_parties(message, autack.parties);
    if (!rejection && autack.secures_others)
      rejection = {SecurityError::not_as_agreed,
                   "it secures other structures, and `detached` is not agreed"};
    // Whoever strips an AUTACK of its header for others must not have it taken for a receipt.
    if (!rejection && autack.names_own)
      rejection = not_as_agreed("it refers to its sender's own messages, so it is no receipt");
    if (!rejection) checked.receipt = std::move(autack);
  } catch (const edifact::SyntaxError& error) {
    rejection = {SecurityError::syntax, error.what()};
  }
  return checked;
}

}  // namespace ediseal

#pragma once

#include <functional>
#include <memory>
#include <string>

#include "ediseal/token/pin.h"
#include "ediseal/token/secret.h"
#include "ediseal/token/token.h"

/// What a security officer does to a token as a whole.
namespace ediseal::token {

/// The shortest password that 94W allows for a private key ("Pravidla pro uložení tajných klíčů",
/// on storing secret keys).
inline constexpr std::size_t least_pin_length = 8;

/// The fewest characters and the most bytes that a new PIN of this token may have.
struct PinLengths {
  std::size_t least = 0;
  std::size_t most = 0;

  [[nodiscard]] bool admit(const Secret& pin) const;
};
[[nodiscard]] PinLengths pin_lengths(const TokenInfo& token);

/// Initialises the first blank token that matches `uri`. It never erases one that is in use.
TokenInfo initialise_token(const std::string& uri, const std::string& label,
                           const Secret& officer_pin, const Secret& user_pin);

/// Supplies the new PIN. It is called once the old PIN has been accepted, and not at all if the
/// token has a pinpad.
using NewPin = std::function<Secret()>;

/// Changes the user's PIN. The old one comes from `pins`.
TokenInfo change_pin(const std::string& uri, const std::shared_ptr<PinSource>& pins,
                     const NewPin& new_pin);
/// Sets the user's PIN, and unlocks it. The security officer's PIN comes from `pins`.
TokenInfo unblock_pin(const std::string& uri, const std::shared_ptr<PinSource>& pins,
                      const NewPin& new_pin);

}  // namespace ediseal::token

#pragma once

#include <array>
#include <memory>
#include <mutex>
#include <optional>

#include "ediseal/token/pin.h"
#include "ediseal/token/pkcs11/session.h"

namespace ediseal::token::pkcs11 {

/// The PINs of one token. It outlives sessions and reconnections, so that it can keep its promise:
/// a PIN that was refused is never sent again, and no program spends the final try. A refusal is
/// final, so that no other thread asks for the PIN again; another try takes another Login.
class Login {
 public:
  /// A `pin_file` that is not empty gives the user's PIN in place of `source`.
  Login(std::shared_ptr<PinSource> source, std::string pin_file)
      : source_(std::move(source)), pin_file_(std::move(pin_file)) {}

  /// Obtains the PIN. This may wait for a person, so it is separate from send(), which has a time
  /// limit.
  void prepare(PinRole role, const TokenInfo& token);

  void throw_if_refused(PinRole role);
  /// Whether the prepared PIN is to be typed on the token's keypad.
  [[nodiscard]] bool uses_keypad(PinRole role);

  /// C_Login with the prepared PIN, and no other call.
  void send(PinRole role, const Session& session);
  /// Sets the user's PIN. The user or the security officer must have logged in with send().
  void replace_user_pin(PinRole role, const Session& session, const Secret& fresh);

 private:
  struct Pin {
    std::shared_ptr<const Secret> value;
    bool keypad = false;
    bool file_declined = false;  ///< The token has a keypad, and takes no PIN from us.
    bool accepted = false;
    bool unanswered = false;  ///< It was sent, and the call has not returned.
    std::optional<TokenError> refusal;
  };

  Pin& pin_of(PinRole role) { return pins_.at(static_cast<std::size_t>(role)); }

  std::shared_ptr<PinSource> source_;
  std::string pin_file_;
  std::mutex mutex_;
  std::array<Pin, 3> pins_;
};

}  // namespace ediseal::token::pkcs11

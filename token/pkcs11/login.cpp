#include "ediseal/token/pkcs11/login.h"

#include <thread>

namespace ediseal::token::pkcs11 {
namespace {

CK_USER_TYPE user_type(PinRole role) {
  if (role == PinRole::officer) return CKU_SO;
  return role == PinRole::key ? CKU_CONTEXT_SPECIFIC : CKU_USER;
}

/// Throws if the card turns out to have been removed. A reader takes a moment to notice that, and
/// until then calls can fail with any error.
void throw_if_leaving(const Slot& slot) {
  for (int look = 0; look < 30; ++look) {
    std::this_thread::sleep_for(std::chrono::milliseconds(100));
    CK_SLOT_INFO info{};
    slot.call(EDISEAL_CK(C_GetSlotInfo), slot.id, &info);
    if ((info.flags & CKF_TOKEN_PRESENT) == 0) throw CallError("C_Login", CKR_DEVICE_REMOVED);
  }
}

/// A person who has just typed the PIN is told in plain words; a log also gets the return code.
std::string why_refused(CK_RV result, const CallError& error, bool typed) {
  if (result != CKR_PIN_INCORRECT) return error.what();
  return typed ? "it is wrong" : std::string("it is wrong; ") + error.what();
}

TokenError already_refused() {
  return {TokenError::Kind::pin, "the token refused this PIN before, so it is not sent again",
          "correct the PIN"};
}

}  // namespace

void Login::prepare(PinRole role, const TokenInfo& token) {
  const std::scoped_lock lock(mutex_);
  if (const auto& refusal = pin_of(role).refusal) throw TokenError(*refusal);
  // The token's flags on PIN tries describe only the user's PIN.
  const bool own_counter = role == PinRole::user;
  const PinRequest request{role, token.label, own_counter && token.pin_tried,
                           own_counter && token.pin_final_try};
  if (own_counter && token.pin_locked) {
    throw TokenError(TokenError::Kind::pin, "the PIN of the token " + token.label + " is locked",
                     "a security officer must unblock it");
  }
  Pin& pin = pin_of(role);
  const bool from_uri = !pin_file_.empty() && role == PinRole::user;
  // An HSM may show a keypad, and still want a password. So a file that was named goes first.
  pin.keypad = token.pinpad && (pin.file_declined || (!from_uri && !source_->has_file(role)));
  if (pin.keypad) {
    source_->use_pinpad(request);
    return;
  }
  if (request.final_try && (from_uri || pin.value || !source_->attended(role))) {
    throw TokenError(
        TokenError::Kind::pin,
        "the token " + token.label + " has one PIN try left, which is kept for a person",
        "run the command on a terminal, without a PIN file, and type the PIN");
  }
  if (!pin.value)
    pin.value =
        std::make_shared<const Secret>(from_uri ? read_pin_file(pin_file_) : source_->pin(request));
}

void Login::throw_if_refused(PinRole role) {
  const std::scoped_lock lock(mutex_);
  if (const auto& refusal = pin_of(role).refusal) throw TokenError(*refusal);
}

bool Login::uses_keypad(PinRole role) {
  const std::scoped_lock lock(mutex_);
  return pin_of(role).keypad;
}

void Login::send(PinRole role, const Session& session) {
  std::unique_lock lock(mutex_);
  Pin& pin = pin_of(role);
  const bool pinpad = pin.keypad;
  const std::shared_ptr<const Secret> value = pinpad ? nullptr : pin.value;
  if (pin.refusal) throw TokenError(*pin.refusal);
  if (!pinpad && (!value || pin.unanswered)) throw already_refused();
  const bool known_good = pin.accepted;
  // Until the token answers, a new PIN counts as refused: the call may hang and still cost a try.
  pin.unanswered = !known_good;
  lock.unlock();

  const CK_RV result =
      session.try_call(EDISEAL_CK(C_Login), user_type(role),
                       value ? input(value->expose()) : nullptr, value ? value->size() : 0);
  lock.lock();
  if (result == CKR_OK || result == CKR_USER_ALREADY_LOGGED_IN) {
    pin.unanswered = false;
    pin.accepted = result == CKR_OK || known_good;
    return;
  }
  if (result == CKR_ARGUMENTS_BAD && !pinpad && session.slot().token.pinpad) {
    // The token has not looked at the PIN, and insists on its keypad.
    pin = {.file_declined = true};
    lock.unlock();
    prepare(role, session.slot().token);
    return send(role, session);
  }
  const CallError error("C_Login", result);
  if (error.kind() == TokenError::Kind::absent && (known_good || pinpad)) throw CallError(error);
  // Some cards answer a wrong PIN with a general error, so any other failure may have cost a try.
  pin.value = nullptr;
  const bool key_pin = role == PinRole::key;
  const bool typed = pinpad || (source_->attended(role) && (key_pin || pin_file_.empty()));
  const std::string why = why_refused(result, error, typed);
  pin.refusal.emplace(TokenError::Kind::pin,
                      std::string(key_pin ? "the signature PIN" : "the PIN") + " of " +
                          session.slot().token.label + " was not accepted: " + why,
                      key_pin ? "this key has a PIN of its own, which may differ from the card's"
                      : error.kind() == TokenError::Kind::pin
                          ? error.hint()
                          : "this may have cost a try: check the PIN before you try again");
  if (known_good && error.kind() != TokenError::Kind::pin) throw_if_leaving(session.slot());
  throw TokenError(*pin.refusal);
}

void Login::replace_user_pin(PinRole role, const Session& session, const Secret& fresh) {
  if (role == PinRole::officer) {
    session.call(EDISEAL_CK(C_InitPIN), input(fresh.expose()), fresh.size());
    return;
  }
  const std::scoped_lock lock(mutex_);
  const ByteView old = pin_of(role).value ? pin_of(role).value->expose() : ByteView{};
  session.call(EDISEAL_CK(C_SetPIN), input(old), old.size(), input(fresh.expose()), fresh.size());
}

}  // namespace ediseal::token::pkcs11

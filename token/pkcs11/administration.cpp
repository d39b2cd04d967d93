#include "ediseal/token/administration.h"

#include <fmt/format.h>

#include <algorithm>

#include "ediseal/token/pkcs11/login.h"
#include "ediseal/token/pkcs11/session.h"
#include "ediseal/token/pkcs11/softhsm.h"

namespace ediseal::token {
namespace {

constexpr std::size_t label_size = 32;

void check_new_pin(const Secret& pin, const TokenInfo& token) {
  const PinLengths lengths = pin_lengths(token);
  if (lengths.admit(pin)) return;
  throw TokenError(TokenError::Kind::usage, fmt::format("a new PIN must have {} to {} characters",
                                                        lengths.least, lengths.most));
}

/// Runs a step that many tokens leave to their vendor's own tool.
void or_by_vendor(const std::string& deed, const std::function<void()>& step) {
  try {
    step();
  } catch (const TokenError& error) {
    if (!pkcs11::is_refusal(error)) throw;
    throw TokenError(
        error.kind(), "this token's module does not let ediseal " + deed + ": " + error.what(),
        "use its vendor's tool; for a card under OpenSC, that is pkcs15-init or pkcs15-tool");
  }
}

TokenInfo give_first_pin(const pkcs11::Slot& slot, const Secret& officer_pin,
                         const Secret& user_pin) {
  const pkcs11::Session session(slot);
  const pkcs11::SoftHsmGuard guard(slot.module->spec());
  session.call(EDISEAL_CK(C_Login), CK_USER_TYPE{CKU_SO}, pkcs11::input(officer_pin.expose()),
               officer_pin.size());
  session.call(EDISEAL_CK(C_InitPIN), pkcs11::input(user_pin.expose()), user_pin.size());
  return slot.token;
}

TokenInfo set_pin(const std::string& uri, PinRole role, const std::shared_ptr<PinSource>& pins,
                  const NewPin& new_pin) {
  const pkcs11::Uri wanted = pkcs11::Uri::parse(uri);
  const pkcs11::Session session(select_slot(load_modules(wanted), wanted));
  const pkcs11::Slot& slot = session.slot();
  pkcs11::Login login(pins, wanted.pin_file);
  login.prepare(role, slot.token);
  {
    const pkcs11::SoftHsmGuard guard(slot.module->spec());
    login.send(role, session);
  }
  Secret fresh;  // A null PIN tells the token to use its pinpad.
  if (!login.uses_keypad(role)) check_new_pin(fresh = new_pin(), slot.token);
  const pkcs11::SoftHsmGuard guard(slot.module->spec());
  or_by_vendor("set a PIN", [&] { login.replace_user_pin(role, session, fresh); });
  return slot.token;
}

}  // namespace

bool PinLengths::admit(const Secret& pin) const {
  const auto characters = std::ranges::count_if(
      pin.expose(), [](std::uint8_t byte) { return (byte & 0xC0U) != 0x80U; });
  return static_cast<std::size_t>(characters) >= least && pin.size() <= most;
}

PinLengths pin_lengths(const TokenInfo& token) {
  const std::size_t most = token.max_pin_length != 0 ? token.max_pin_length : 255;
  return {std::max(token.min_pin_length, std::min(least_pin_length, most)), most};
}

TokenInfo initialise_token(const std::string& uri, const std::string& label,
                           const Secret& officer_pin, const Secret& user_pin) {
  using pkcs11::input;
  if (label.empty() || label.size() > label_size) {
    throw TokenError(TokenError::Kind::usage, "a token's label has 1 to 32 bytes");
  }
  pkcs11::Uri wanted = pkcs11::Uri::parse(uri);
  const pkcs11::Modules modules = load_modules(wanted);
  const std::vector<pkcs11::Slot> slots = find_slots(modules, wanted);
  // The officer's PIN and the user's are set in two steps. If a run was cut off between them,
  // finish that token.
  const auto unfinished = std::ranges::find_if(slots, [&](const pkcs11::Slot& slot) {
    return slot.token.initialised && slot.token.label == label && !slot.token.has_pin;
  });
  if (unfinished != slots.end()) {
    check_new_pin(user_pin, unfinished->token);
    return give_first_pin(*unfinished, officer_pin, user_pin);
  }
  const auto blank =
      std::ranges::find_if(slots, [](const pkcs11::Slot& slot) { return !slot.token.initialised; });
  if (slots.empty()) {
    throw TokenError(
        TokenError::Kind::absent, "no token matches " + wanted.selector,
        "insert the card; OpenSC does not show a blank one, so prepare that with pkcs15-init");
  }
  if (blank == slots.end()) {
    throw TokenError(TokenError::Kind::absent, "no blank token matches " + wanted.selector,
                     "a token that is in use is never erased; use its vendor's tool for that");
  }
  wanted = {.selector = "the label " + label, .label = label};
  if (!find_slots({blank->module}, wanted).empty()) {
    throw TokenError(TokenError::Kind::usage, "there is already a token labelled " + label);
  }
  check_new_pin(officer_pin, blank->token);
  check_new_pin(user_pin, blank->token);

  const std::string padded = std::string(label).append(label_size - label.size(), ' ');
  or_by_vendor("initialise it", [&] {
    blank->call(EDISEAL_CK(C_InitToken), blank->id, input(officer_pin.expose()), officer_pin.size(),
                input(as_bytes(padded)));
  });
  return give_first_pin(select_slot({blank->module}, wanted), officer_pin,
                        user_pin);  // It may have moved.
}

TokenInfo change_pin(const std::string& uri, const std::shared_ptr<PinSource>& pins,
                     const NewPin& new_pin) {
  return set_pin(uri, PinRole::user, pins, new_pin);
}

TokenInfo unblock_pin(const std::string& uri, const std::shared_ptr<PinSource>& pins,
                      const NewPin& new_pin) {
  return set_pin(uri, PinRole::officer, pins, new_pin);
}

}  // namespace ediseal::token

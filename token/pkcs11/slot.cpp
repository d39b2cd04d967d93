#include "ediseal/token/pkcs11/slot.h"

#include <fmt/format.h>

#include "ediseal/token/pkcs11/softhsm.h"

namespace ediseal::token::pkcs11 {
namespace {

std::vector<CK_SLOT_ID> occupied_slots(const Slot& any) {
  for (;;) {  // A card can arrive between the two calls.
    CK_ULONG count = 0;
    any.call(EDISEAL_CK(C_GetSlotList), CK_BBOOL{CK_TRUE}, nullptr, &count);
    if (count == 0) return {};
    std::vector<CK_SLOT_ID> ids(count);
    const CK_RV result =
        any.try_call(EDISEAL_CK(C_GetSlotList), CK_BBOOL{CK_TRUE}, ids.data(), &count);
    if (result == CKR_BUFFER_TOO_SMALL) continue;
    if (result != CKR_OK) throw CallError("C_GetSlotList", result);
    ids.resize(count);
    return ids;
  }
}

bool module_matches(const Uri& uri, const Slot& any) {
  if (!uri.library_manufacturer && !uri.library_description && !uri.library_version) return true;
  CK_INFO info{};
  any.call(EDISEAL_CK(C_GetInfo), &info);
  return fits(uri.library_manufacturer, trimmed(info.manufacturerID)) &&
         fits(uri.library_description, trimmed(info.libraryDescription)) &&
         fits(uri.library_version,
              fmt::format("{}.{}", info.libraryVersion.major, info.libraryVersion.minor));
}

bool selects(const Uri& uri, Slot& slot) {
  if (uri.slot_id && uri.slot_id != slot.id) return false;
  if (uri.slot_description || uri.slot_manufacturer) {
    CK_SLOT_INFO info{};
    slot.call(EDISEAL_CK(C_GetSlotInfo), slot.id, &info);
    if (!fits(uri.slot_description, trimmed(info.slotDescription)) ||
        !fits(uri.slot_manufacturer, trimmed(info.manufacturerID)))
      return false;
  }
  slot.refresh();
  return uri.matches(slot.token);
}

struct SlotSearch {
  std::vector<Slot> slots;
  std::optional<CallError> failure;  ///< Of a slot whose token could not be looked at.
};

SlotSearch search_slots(const Modules& modules, const Uri& uri) {
  SlotSearch search;
  for (const auto& module : modules) {
    const Slot any{module, module->generation()};
    if (!module_matches(uri, any)) continue;
    for (const CK_SLOT_ID id : occupied_slots(any)) {
      try {
        if (Slot slot{module, any.generation, id}; selects(uri, slot))
          search.slots.push_back(std::move(slot));
      } catch (const CallError& error) {
        if (error.code() != CKR_TOKEN_NOT_RECOGNIZED && error.code() != CKR_TOKEN_NOT_PRESENT)
          search.failure = error;
      }
    }
  }
  if (search.slots.empty() && search.failure) throw CallError(*search.failure);
  return search;
}

}  // namespace

void Slot::refresh() {
  const SoftHsmGuard guard(module->spec());
  CK_TOKEN_INFO info{};
  call(EDISEAL_CK(C_GetTokenInfo), id, &info);
  const auto has = [&](CK_FLAGS flag) { return (info.flags & flag) != 0; };
  const auto known = [](CK_ULONG number) {
    return number == CK_UNAVAILABLE_INFORMATION ? 0 : number;
  };
  token = {.label = trimmed(info.label),
           .manufacturer = trimmed(info.manufacturerID),
           .model = trimmed(info.model),
           .serial = trimmed(info.serialNumber),
           .initialised = has(CKF_TOKEN_INITIALIZED),
           .has_pin = has(CKF_USER_PIN_INITIALIZED),
           .pinpad = has(CKF_PROTECTED_AUTHENTICATION_PATH),
           .pin_tried = has(CKF_USER_PIN_COUNT_LOW),
           .pin_final_try = has(CKF_USER_PIN_FINAL_TRY),
           .pin_locked = has(CKF_USER_PIN_LOCKED),
           .min_pin_length = known(info.ulMinPinLen),
           .max_pin_length = known(info.ulMaxPinLen),
           .max_sessions = known(info.ulMaxSessionCount)};
  token.uri = uri_of(token, module->spec());
  needs_login = has(CKF_LOGIN_REQUIRED);
  writable = !has(CKF_WRITE_PROTECTED);
}

Modules load_modules(const Uri& uri) {
  Modules modules;
  for (const ModuleSpec& spec : uri.modules()) {
    try {
      modules.push_back(Module::load(spec));
    } catch (const TokenError&) {
      if (!uri.module.path.empty() || !uri.module_name.empty()) throw;
    }
  }
  return modules;
}

std::vector<Slot> find_slots(const Modules& modules, const Uri& uri) {
  return search_slots(modules, uri).slots;
}

Slot select_slot(const Modules& modules, const Uri& uri) {
  auto [slots, failure] = search_slots(modules, uri);
  // The token that is meant could be the one that failed, and its PIN must not go to another.
  if (failure && !uri.label && !uri.serial) throw CallError(*failure);
  std::erase_if(slots, [](const Slot& slot) { return !slot.token.initialised; });
  if (slots.empty()) {
    throw TokenError(TokenError::Kind::absent, "no token matches " + uri.selector,
                     "insert the card; `ediseal token list` shows the tokens present");
  }
  if (slots.size() > 1) {
    throw TokenError(TokenError::Kind::usage,
                     fmt::format("{} tokens match {}", slots.size(), uri.selector),
                     "add the token's label or serial to the URI; `ediseal token list` shows them");
  }
  return slots.front();
}

}  // namespace ediseal::token::pkcs11

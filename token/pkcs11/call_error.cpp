#include "ediseal/token/pkcs11/call_error.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>

namespace ediseal::token::pkcs11 {
namespace {

using Kind = TokenError::Kind;

struct Meaning {
  CK_RV code;
  const char* name;
  Kind kind;
  const char* hint;
};

constexpr const char* hint_vendor = "see the log of the token's module, or its vendor's manual";
constexpr const char* hint_connect = "insert the card, or check the connection to the HSM";
constexpr const char* hint_check = "`ediseal token check` shows what this token can do";
constexpr const char* hint_pin =
    "check the PIN before you try again: a few wrong ones lock the token";
constexpr const char* hint_busy = "close other programs that use the token, or lower `sessions`";
constexpr const char* hint_policy = "the key's attributes or the token's policy forbid this";
constexpr const char* hint_full = "the token is full: destroy keys that are no longer needed";

#define EDISEAL_MEANING(code, kind, hint) \
  Meaning { code, #code, Kind::kind, hint }
constexpr std::array meanings{
    EDISEAL_MEANING(CKR_CANCEL, failed, "the operation was cancelled on the token"),
    EDISEAL_MEANING(CKR_HOST_MEMORY, failed, hint_vendor),
    EDISEAL_MEANING(CKR_SLOT_ID_INVALID, absent, hint_connect),
    EDISEAL_MEANING(CKR_GENERAL_ERROR, failed, hint_vendor),
    EDISEAL_MEANING(CKR_FUNCTION_FAILED, failed, hint_vendor),
    EDISEAL_MEANING(CKR_ARGUMENTS_BAD, failed, hint_vendor),
    EDISEAL_MEANING(CKR_CANT_LOCK, failed, "the module cannot be used from several threads"),
    EDISEAL_MEANING(CKR_ATTRIBUTE_READ_ONLY, unsupported, hint_policy),
    EDISEAL_MEANING(CKR_ATTRIBUTE_SENSITIVE, unsupported, hint_policy),
    EDISEAL_MEANING(CKR_ATTRIBUTE_TYPE_INVALID, unsupported, hint_check),
    EDISEAL_MEANING(CKR_ATTRIBUTE_VALUE_INVALID, unsupported, hint_check),
    EDISEAL_MEANING(CKR_ACTION_PROHIBITED, unsupported, hint_policy),
    EDISEAL_MEANING(CKR_DATA_INVALID, failed, hint_check),
    EDISEAL_MEANING(CKR_DATA_LEN_RANGE, failed, hint_check),
    EDISEAL_MEANING(CKR_DEVICE_ERROR, absent, hint_connect),
    EDISEAL_MEANING(CKR_DEVICE_MEMORY, failed, hint_full),
    EDISEAL_MEANING(CKR_DEVICE_REMOVED, absent, hint_connect),
    EDISEAL_MEANING(CKR_ENCRYPTED_DATA_INVALID, failed, hint_check),
    EDISEAL_MEANING(CKR_ENCRYPTED_DATA_LEN_RANGE, failed, hint_check),
    EDISEAL_MEANING(CKR_FUNCTION_CANCELED, failed, "the entry was cancelled on the pinpad"),
    EDISEAL_MEANING(CKR_FUNCTION_NOT_SUPPORTED, unsupported, hint_check),
    EDISEAL_MEANING(CKR_KEY_HANDLE_INVALID, absent, hint_connect),
    EDISEAL_MEANING(CKR_KEY_SIZE_RANGE, unsupported, "the token does not take keys of this size"),
    EDISEAL_MEANING(CKR_KEY_TYPE_INCONSISTENT, unsupported, hint_check),
    EDISEAL_MEANING(CKR_KEY_FUNCTION_NOT_PERMITTED, unsupported, hint_policy),
    EDISEAL_MEANING(CKR_KEY_NOT_WRAPPABLE, unsupported, hint_policy),
    EDISEAL_MEANING(CKR_KEY_UNEXTRACTABLE, unsupported, hint_policy),
    EDISEAL_MEANING(CKR_MECHANISM_INVALID, unsupported, hint_check),
    EDISEAL_MEANING(CKR_MECHANISM_PARAM_INVALID, unsupported, hint_check),
    EDISEAL_MEANING(CKR_OBJECT_HANDLE_INVALID, absent, hint_connect),
    EDISEAL_MEANING(CKR_OPERATION_ACTIVE, failed, hint_vendor),
    EDISEAL_MEANING(CKR_OPERATION_NOT_INITIALIZED, failed, hint_vendor),
    EDISEAL_MEANING(CKR_PIN_INCORRECT, pin, hint_pin),
    EDISEAL_MEANING(CKR_PIN_INVALID, pin, "the token does not allow these characters in a PIN"),
    EDISEAL_MEANING(CKR_PIN_LEN_RANGE, pin, "the token does not allow a PIN of this length"),
    EDISEAL_MEANING(CKR_PIN_EXPIRED, pin, "change the PIN"),
    EDISEAL_MEANING(CKR_PIN_LOCKED, pin, "a security officer must unblock the PIN"),
    EDISEAL_MEANING(CKR_SESSION_CLOSED, absent, hint_connect),
    EDISEAL_MEANING(CKR_SESSION_COUNT, absent, hint_busy),
    EDISEAL_MEANING(CKR_SESSION_HANDLE_INVALID, absent, hint_connect),
    EDISEAL_MEANING(CKR_SESSION_READ_ONLY, unsupported, "the token is write-protected"),
    EDISEAL_MEANING(CKR_SESSION_EXISTS, failed, hint_busy),
    EDISEAL_MEANING(CKR_TEMPLATE_INCOMPLETE, unsupported, hint_check),
    EDISEAL_MEANING(CKR_TEMPLATE_INCONSISTENT, unsupported, hint_check),
    EDISEAL_MEANING(CKR_TOKEN_NOT_PRESENT, absent, hint_connect),
    EDISEAL_MEANING(CKR_TOKEN_NOT_RECOGNIZED, failed, "this module does not know this card"),
    EDISEAL_MEANING(CKR_TOKEN_WRITE_PROTECTED, unsupported, "the token is write-protected"),
    EDISEAL_MEANING(CKR_UNWRAPPING_KEY_HANDLE_INVALID, absent, hint_connect),
    EDISEAL_MEANING(CKR_USER_NOT_LOGGED_IN, absent, "the token ended the login; try again"),
    EDISEAL_MEANING(CKR_USER_PIN_NOT_INITIALIZED, pin, "a security officer must set the PIN"),
    EDISEAL_MEANING(CKR_USER_TYPE_INVALID, unsupported, hint_vendor),
    EDISEAL_MEANING(CKR_USER_ANOTHER_ALREADY_LOGGED_IN, failed, hint_busy),
    EDISEAL_MEANING(CKR_WRAPPED_KEY_INVALID, failed, hint_check),
    EDISEAL_MEANING(CKR_WRAPPED_KEY_LEN_RANGE, failed, hint_check),
    EDISEAL_MEANING(CKR_BUFFER_TOO_SMALL, failed, hint_vendor),
    EDISEAL_MEANING(CKR_CRYPTOKI_NOT_INITIALIZED, absent, hint_connect),
};
#undef EDISEAL_MEANING

Meaning meaning_of(CK_RV code) {
  const auto* const found = std::ranges::find(meanings, code, &Meaning::code);
  return found != meanings.end() ? *found
                                 : Meaning{code, "an unknown code", Kind::failed, hint_vendor};
}

}  // namespace

CallError::CallError(const char* function, CK_RV code)
    : TokenError(meaning_of(code).kind,
                 fmt::format("{} returned {} ({:#x})", function, meaning_of(code).name, code),
                 meaning_of(code).hint),
      code_(code) {}

}  // namespace ediseal::token::pkcs11

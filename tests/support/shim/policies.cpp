// What a token allows of objects and templates.
//   without=F+F           lacks these functions
//   fixed-rights          changes no attribute of a key
//   stores-all            ignores CKA_TOKEN false for key pairs
//   never-sensitive       shows CKA_SENSITIVE false on every key
//   no-session-keys       refuses CKA_TOKEN false
//   slot-ids              generates only under an ID of one byte
//   least-bits=N          makes no smaller RSA key
//   unwrap-key-only       makes a key that may unwrap into one that can do nothing else
//   all-private           refuses CKA_PRIVATE false
//   public-not-private    refuses CKA_PRIVATE true on public keys
//   stated-private        wants CKA_PRIVATE stated on each secret key
//   no-private-wrap       wraps no private key; with =stored, only session keys
//   hidden-before-login   finds nothing before the login
//   stale-view            does not find keys that others have made since it was started
//   no-login              needs no PIN; the module reads SoftHSM's from the file SHIM_PIN
//   password-with-keypad  shows a keypad, and wants a password
#include <algorithm>
#include <array>
#include <fstream>
#include <mutex>
#include <set>
#include <utility>
#include <vector>

#include "support/shim/shim.h"

namespace shim {
namespace {

CK_FUNCTION_LIST lenient;
std::mutex view_mutex;
std::optional<std::set<CK_OBJECT_HANDLE>> view;
constexpr CK_SLOT_ID bad_slot = 0x7FFFFFF0;

CK_RV check_template(const CK_ATTRIBUTE* attributes, CK_ULONG count, CK_OBJECT_CLASS kind) {
  const auto is_private = value_in<CK_BBOOL>(attributes, count, CKA_PRIVATE);
  if ((quirk("no-session-keys") && value_in<CK_BBOOL>(attributes, count, CKA_TOKEN) != CK_TRUE) ||
      (quirk("all-private") && is_private == CK_FALSE) ||
      (quirk("public-not-private") && kind == CKO_PUBLIC_KEY && is_private == CK_TRUE))
    return CKR_ATTRIBUTE_VALUE_INVALID;
  return quirk("stated-private") && kind == CKO_SECRET_KEY && !is_private ? CKR_TEMPLATE_INCOMPLETE
                                                                          : CKR_OK;
}

CK_RV check_object(const CK_ATTRIBUTE* attributes, CK_ULONG count) {
  return check_template(
      attributes, count,
      value_in<CK_OBJECT_CLASS>(attributes, count, CKA_CLASS).value_or(CKO_SECRET_KEY));
}

CK_RV seen(CK_RV result, const CK_OBJECT_HANDLE* key) {
  const std::scoped_lock lock(view_mutex);
  if (result == CKR_OK && view) view->insert(*key);
  return result;
}

void overrule(std::vector<CK_ATTRIBUTE>& attributes, CK_ATTRIBUTE_TYPE type, bool value) {
  static std::array<CK_BBOOL, 2> values{CK_FALSE, CK_TRUE};
  for (CK_ATTRIBUTE& attribute : attributes) {
    if (attribute.type == type) attribute.pValue = &values.at(value ? 1 : 0);
  }
}

CK_RV generate_pair(CK_SESSION_HANDLE session, CK_MECHANISM* mechanism,
                    CK_ATTRIBUTE* public_attributes, CK_ULONG public_count,
                    CK_ATTRIBUTE* attributes, CK_ULONG count, CK_OBJECT_HANDLE* public_key,
                    CK_OBJECT_HANDLE* key) {
  if (const CK_RV refusal = check_template(public_attributes, public_count, CKO_PUBLIC_KEY);
      refusal != CKR_OK)
    return refusal;
  if (value_in<CK_ULONG>(public_attributes, public_count, CKA_MODULUS_BITS).value_or(9999) <
      std::stoul(quirk("least-bits").value_or("0")))
    return CKR_KEY_SIZE_RANGE;
  std::vector<CK_ATTRIBUTE> public_half(public_attributes, public_attributes + public_count);
  std::vector<CK_ATTRIBUTE> private_half(attributes, attributes + count);
  if (quirk("slot-ids") && std::ranges::none_of(private_half, [](const CK_ATTRIBUTE& each) {
        return each.type == CKA_ID && each.ulValueLen == 1;
      }))
    return CKR_ARGUMENTS_BAD;
  if (quirk("stores-all")) {
    overrule(public_half, CKA_TOKEN, true);
    overrule(private_half, CKA_TOKEN, true);
  }
  if (quirk("unwrap-key-only") && value_in<CK_BBOOL>(attributes, count, CKA_UNWRAP) == CK_TRUE) {
    overrule(private_half, CKA_SIGN, false);
    overrule(private_half, CKA_DECRYPT, false);
  }
  return seen(lenient.C_GenerateKeyPair(session, mechanism, public_half.data(), public_count,
                                        private_half.data(), count, public_key, key),
              key);
}

std::string label_of(CK_SESSION_HANDLE session, CK_OBJECT_HANDLE object) {
  std::string label(64, '\0');
  CK_ATTRIBUTE attribute{CKA_LABEL, label.data(), label.size()};
  return real().C_GetAttributeValue(session, object, &attribute, 1) == CKR_OK
             ? label.substr(0, attribute.ulValueLen)
             : "";
}

CK_RV describe(CK_SESSION_HANDLE session, CK_OBJECT_HANDLE object, CK_ATTRIBUTE* attributes,
               CK_ULONG count) {
  if (attributes->type == CKA_SIGN && quirk("unreadable") &&
      quirk("unreadable") == label_of(session, object))
    return CKR_FUNCTION_FAILED;
  const CK_RV result = lenient.C_GetAttributeValue(session, object, attributes, count);
  if (attributes->type == CKA_SENSITIVE && attributes->pValue != nullptr &&
      quirk("never-sensitive"))
    *static_cast<CK_BBOOL*>(attributes->pValue) = CK_FALSE;
  return result;
}

CK_RV find_visible(CK_SESSION_HANDLE session, CK_OBJECT_HANDLE* objects, CK_ULONG most,
                   CK_ULONG* count) {
  const CK_RV result = lenient.C_FindObjects(session, objects, most, count);
  CK_SESSION_INFO info{};
  if (quirk("hidden-before-login") && real().C_GetSessionInfo(session, &info) == CKR_OK &&
      info.state == CKS_RW_PUBLIC_SESSION)
    *count = 0;
  const std::scoped_lock lock(view_mutex);
  const auto is_unseen = [&](CK_OBJECT_HANDLE object) {
    return !view->contains(object) && class_of(session, object) == CKO_PRIVATE_KEY;
  };
  if (result == CKR_OK && view)
    *count = static_cast<CK_ULONG>(std::remove_if(objects, objects + *count, is_unseen) - objects);
  return result;
}

void take_view(CK_SESSION_HANDLE session) {
  const std::scoped_lock lock(view_mutex);
  std::vector<CK_OBJECT_HANDLE> all(256);
  CK_ULONG count = 0;
  if (view || real().C_FindObjectsInit(session, nullptr, 0) != CKR_OK) return;
  real().C_FindObjects(session, all.data(), all.size(), &count);
  real().C_FindObjectsFinal(session);
  all.resize(count);
  view.emplace(all.begin(), all.end());
}

CK_RV wrap_if_allowed(CK_SESSION_HANDLE session, CK_MECHANISM* mechanism, CK_OBJECT_HANDLE under,
                      CK_OBJECT_HANDLE key, CK_BYTE* wrapped, CK_ULONG* size) {
  if (quirk("no-private-wrap") && class_of(session, key) == CKO_PRIVATE_KEY) {
    CK_BBOOL stored = CK_FALSE;
    CK_ATTRIBUTE attribute{CKA_TOKEN, &stored, sizeof stored};
    real().C_GetAttributeValue(session, key, &attribute, 1);
    if (stored == CK_TRUE || quirk("no-private-wrap") != "stored") return CKR_KEY_NOT_WRAPPABLE;
  }
  return lenient.C_WrapKey(session, mechanism, under, key, wrapped, size);
}

void add_login_policies(CK_FUNCTION_LIST& functions) {
  functions.C_GetSlotList = [](auto present, auto slots, auto count) {
    const CK_RV result = lenient.C_GetSlotList(present, slots, count);
    if (result != CKR_OK || !quirk("bad-slot")) return result;
    if (slots != nullptr) slots[*count] = std::exchange(slots[0], bad_slot);
    ++*count;
    return result;
  };
  functions.C_GetTokenInfo = [](auto slot, auto info) -> CK_RV {
    if (slot == bad_slot) return CKR_DEVICE_ERROR;
    const CK_RV result = lenient.C_GetTokenInfo(slot, info);
    if (quirk("no-login")) info->flags &= ~CK_FLAGS{CKF_LOGIN_REQUIRED};
    if (quirk("password-with-keypad")) info->flags |= CKF_PROTECTED_AUTHENTICATION_PATH;
    return result;
  };
  functions.C_OpenSession = [](auto slot, auto flags, auto application, auto notify, auto session) {
    const CK_RV result = lenient.C_OpenSession(slot, flags, application, notify, session);
    if (std::string pin;
        result == CKR_OK && quirk("no-login") && std::ifstream(std::getenv("SHIM_PIN")) >> pin)
      real().C_Login(*session, CKU_USER, reinterpret_cast<CK_UTF8CHAR*>(pin.data()), pin.size());
    return result;
  };
  functions.C_Login = [](auto session, auto user, auto pin, auto size) {
    const CK_RV result = lenient.C_Login(session, user, pin, size);
    if (result == CKR_OK && quirk("stale-view")) take_view(session);
    return result;
  };
  functions.C_Finalize = [](auto reserved) {
    view.reset();
    return lenient.C_Finalize(reserved);
  };
}

template <class Function>
void withdraw(const char* name, Function& function) {
  if (quirk_lists("without", name))
    function = [](auto... /*arguments*/) -> CK_RV { return CKR_FUNCTION_NOT_SUPPORTED; };
}

}  // namespace

void add_policies(CK_FUNCTION_LIST& functions) {
  lenient = functions;
  add_login_policies(functions);
  functions.C_GenerateKeyPair = generate_pair;
  functions.C_GetAttributeValue = describe;
  functions.C_FindObjects = find_visible;
  functions.C_WrapKey = wrap_if_allowed;
  functions.C_CreateObject = [](auto session, auto attributes, auto count, auto object) {
    const CK_RV refusal = check_object(attributes, count);
    return refusal != CKR_OK ? refusal : lenient.C_CreateObject(session, attributes, count, object);
  };
  functions.C_GenerateKey = [](auto session, auto mechanism, auto attributes, auto count,
                               auto key) {
    const CK_RV refusal = check_object(attributes, count);
    return refusal != CKR_OK ? refusal
                             : lenient.C_GenerateKey(session, mechanism, attributes, count, key);
  };
  functions.C_UnwrapKey = [](auto session, auto mechanism, auto under, auto wrapped, auto size,
                             auto attributes, auto count, auto key) {
    const CK_RV refusal = check_object(attributes, count);
    return refusal != CKR_OK ? refusal
                             : seen(lenient.C_UnwrapKey(session, mechanism, under, wrapped, size,
                                                        attributes, count, key),
                                    key);
  };
  if (quirk("fixed-rights"))
    functions.C_SetAttributeValue = [](auto... /*arguments*/) -> CK_RV {
      return CKR_ATTRIBUTE_READ_ONLY;
    };
#define WITHDRAW(name) withdraw(#name, functions.name)
  WITHDRAW(C_CreateObject);
  WITHDRAW(C_GenerateKey);
  WITHDRAW(C_GenerateKeyPair);
  WITHDRAW(C_InitToken);
  WITHDRAW(C_SetAttributeValue);
  WITHDRAW(C_SetPIN);
  WITHDRAW(C_UnwrapKey);
  WITHDRAW(C_WrapKey);
#undef WITHDRAW
}

}  // namespace shim

// The lasting oddities of particular tokens.
#include <algorithm>
#include <atomic>
#include <cstring>
#include <vector>

#include "support/shim/shim.h"

namespace shim {
namespace {

std::atomic<long> open_sessions = 0;
std::atomic<bool> key_authorised = false;

CK_RV token_info(CK_SLOT_ID slot, CK_TOKEN_INFO* info) {
  const CK_RV result = real().C_GetTokenInfo(slot, info);
  if (quirk("pinpad")) info->flags |= CKF_PROTECTED_AUTHENTICATION_PATH;
  if (quirk("nul-label")) std::ranges::replace(info->label, ' ', '\0');
  return result;
}

CK_RV open_session(CK_SLOT_ID slot, CK_FLAGS flags, void* application, CK_NOTIFY notify,
                   CK_SESSION_HANDLE* session) {
  if (++open_sessions > std::stol(quirk("sessions").value_or("9999"))) {
    --open_sessions;
    record("refused a session");
    return CKR_SESSION_COUNT;
  }
  return real().C_OpenSession(slot, flags, application, notify, session);
}

CK_RV login(CK_SESSION_HANDLE session, CK_USER_TYPE user, CK_UTF8CHAR* pin, CK_ULONG size) {
  if ((pin == nullptr) != quirk("pinpad").has_value()) return CKR_ARGUMENTS_BAD;
  std::string given = pin != nullptr ? std::string(pin, pin + size) : *quirk("pinpad");
  if (user == CKU_CONTEXT_SPECIFIC && quirk("key-pin")) {
    key_authorised = given == quirk("key-pin") && std::string(previous_call()) == "C_SignInit";
    return key_authorised ? CKR_OK : CKR_PIN_INCORRECT;
  }
  const CK_RV result =
      real().C_Login(session, user, reinterpret_cast<CK_UTF8CHAR*>(given.data()), given.size());
  return result == CKR_PIN_INCORRECT && quirk("vague-pin") ? CKR_GENERAL_ERROR : result;
}

CK_RV find_objects(CK_SESSION_HANDLE session, CK_OBJECT_HANDLE* objects, CK_ULONG most,
                   CK_ULONG* count) {
  const CK_RV result = real().C_FindObjects(session, objects, most, count);
  if (result == CKR_OK && quirk("no-public-key")) {
    const auto is_public = [&](CK_OBJECT_HANDLE object) {
      return class_of(session, object) == CKO_PUBLIC_KEY;
    };
    *count = static_cast<CK_ULONG>(std::remove_if(objects, objects + *count, is_public) - objects);
  }
  return result;
}

CK_RV attribute_value(CK_SESSION_HANDLE session, CK_OBJECT_HANDLE object, CK_ATTRIBUTE* attributes,
                      CK_ULONG count) {
  const bool public_number =
      attributes->type == CKA_MODULUS || attributes->type == CKA_PUBLIC_EXPONENT;
  if (public_number && quirk("bare-private") && class_of(session, object) == CKO_PRIVATE_KEY)
    return CKR_ATTRIBUTE_TYPE_INVALID;
  const CK_RV result = real().C_GetAttributeValue(session, object, attributes, count);
  if (attributes->type == CKA_ALWAYS_AUTHENTICATE && attributes->pValue != nullptr &&
      quirk("key-pin")) {
    *static_cast<CK_BBOOL*>(attributes->pValue) = CK_TRUE;
  }
  return result;
}

CK_RV sign_init(CK_SESSION_HANDLE session, CK_MECHANISM* mechanism, CK_OBJECT_HANDLE key) {
  if (mechanism->mechanism == CKM_RSA_X_509 && quirk("no-raw")) return CKR_MECHANISM_INVALID;
  return real().C_SignInit(session, mechanism, key);
}

CK_RV sign(CK_SESSION_HANDLE session, CK_BYTE* data, CK_ULONG size, CK_BYTE* signature,
           CK_ULONG* length) {
  if (quirk("key-pin") &&
      (!key_authorised.exchange(false) || std::string(previous_call()) != "C_Login")) {
    return CKR_USER_NOT_LOGGED_IN;
  }
  const CK_RV result = real().C_Sign(session, data, size, signature, length);
  if (result != CKR_OK || signature == nullptr) return result;
  if (quirk("wrong")) signature[*length / 2] ^= 1U;
  if (quirk("short") && signature[0] == 0) {
    std::memmove(signature, signature + 1, --*length);
    record("dropped a zero");
  }
  return result;
}

CK_RV unwrap(CK_SESSION_HANDLE session, CK_MECHANISM* mechanism, CK_OBJECT_HANDLE under,
             CK_BYTE* wrapped, CK_ULONG size, CK_ATTRIBUTE* attributes, CK_ULONG count,
             CK_OBJECT_HANDLE* key) {
  std::vector<CK_ATTRIBUTE> kept(attributes, attributes + count);
  const auto is_length = [](const CK_ATTRIBUTE& attribute) {
    return attribute.type == CKA_VALUE_LEN;
  };
  if (quirk("needs-length") && std::erase_if(kept, is_length) == 0) return CKR_TEMPLATE_INCOMPLETE;
  return real().C_UnwrapKey(session, mechanism, under, wrapped, size, kept.data(), kept.size(),
                            key);
}

}  // namespace

void add_quirks(CK_FUNCTION_LIST& functions) {
  functions.C_GetTokenInfo = token_info;
  functions.C_OpenSession = open_session;
  functions.C_CloseSession = [](auto session) {
    --open_sessions;
    return real().C_CloseSession(session);
  };
  functions.C_Login = login;
  functions.C_FindObjects = find_objects;
  functions.C_GetAttributeValue = attribute_value;
  functions.C_SignInit = sign_init;
  functions.C_Sign = sign;
  functions.C_UnwrapKey = unwrap;
  functions.C_GenerateKeyPair = [](auto session, auto mechanism, auto public_attributes,
                                   auto public_count, auto attributes, auto count, auto public_key,
                                   auto key) -> CK_RV {
    if (quirk("no-export") && value_in<CK_BBOOL>(attributes, count, CKA_EXTRACTABLE) == CK_TRUE)
      return CKR_TEMPLATE_INCONSISTENT;
    return real().C_GenerateKeyPair(session, mechanism, public_attributes, public_count, attributes,
                                    count, public_key, key);
  };
}

}  // namespace shim

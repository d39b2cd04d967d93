// Records, in lines that begin with "audit:", each way in which a key could cross to the host.
#include "support/shim/shim.h"

namespace shim {
namespace {

CK_FUNCTION_LIST audited;

void audit_template(const char* how, const CK_ATTRIBUTE* attributes, CK_ULONG count) {
  const bool sensitive = value_in<CK_BBOOL>(attributes, count, CKA_SENSITIVE) == CK_TRUE;
  const bool stays = value_in<CK_BBOOL>(attributes, count, CKA_TOKEN) == CK_TRUE;
  record(std::string("audit: ") + how + (sensitive ? " a sensitive " : " a READABLE ") +
         (stays ? "token key" : "session key"));
}

void audit_leftovers(CK_SESSION_HANDLE session) {
  CK_BBOOL on_token = CK_FALSE;
  CK_ATTRIBUTE wanted{CKA_TOKEN, &on_token, sizeof on_token};
  CK_OBJECT_HANDLE object = CK_INVALID_HANDLE;
  CK_ULONG count = 0;
  if (real().C_FindObjectsInit(session, &wanted, 1) != CKR_OK) return;
  real().C_FindObjects(session, &object, 1, &count);
  real().C_FindObjectsFinal(session);
  record(count == 0 ? "audit: nothing left behind" : "audit: an object LEFT BEHIND");
}

}  // namespace

void add_audit(CK_FUNCTION_LIST& functions) {
  audited = functions;
  functions.C_GenerateKey = [](auto session, auto mechanism, auto attributes, auto count,
                               auto key) {
    audit_template("generated", attributes, count);
    return audited.C_GenerateKey(session, mechanism, attributes, count, key);
  };
  functions.C_UnwrapKey = [](auto session, auto mechanism, auto under, auto wrapped, auto size,
                             auto attributes, auto count, auto key) {
    audit_template("unwrapped", attributes, count);
    return audited.C_UnwrapKey(session, mechanism, under, wrapped, size, attributes, count, key);
  };
  functions.C_CreateObject = [](auto session, auto attributes, auto count, auto object) {
    const auto kind = value_in<CK_OBJECT_CLASS>(attributes, count, CKA_CLASS);
    if (kind == CKO_SECRET_KEY || kind == CKO_PRIVATE_KEY)
      record("audit: a key came FROM THE HOST");
    return audited.C_CreateObject(session, attributes, count, object);
  };
  functions.C_GetAttributeValue = [](auto session, auto object, auto attributes, auto count) {
    if (attributes->type == CKA_VALUE && class_of(session, object) == CKO_SECRET_KEY)
      record("audit: a key was READ");
    return audited.C_GetAttributeValue(session, object, attributes, count);
  };
  functions.C_DecryptInit = [](auto session, auto mechanism, auto key) {
    if (class_of(session, key) == CKO_PRIVATE_KEY) record("audit: RSA deciphered TO THE HOST");
    return audited.C_DecryptInit(session, mechanism, key);
  };
  functions.C_CloseSession = [](auto session) {
    audit_leftovers(session);
    return audited.C_CloseSession(session);
  };
}

}  // namespace shim

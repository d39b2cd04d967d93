#include "ediseal/token/pkcs11/session.h"

#include <array>

namespace ediseal::token::pkcs11 {

Session::Session(Slot slot) : slot_(std::move(slot)) {
  const CK_FLAGS flags = CKF_SERIAL_SESSION | (slot_.writable ? CKF_RW_SESSION : 0);
  slot_.call(EDISEAL_CK(C_OpenSession), slot_.id, flags, nullptr, nullptr, &handle_);
}

Session::~Session() { static_cast<void>(try_call(EDISEAL_CK(C_CloseSession))); }

std::vector<CK_OBJECT_HANDLE> Session::find(const Attributes& wanted) const {
  auto attributes = wanted.raw();
  call(EDISEAL_CK(C_FindObjectsInit), attributes.data(), attributes.size());
  std::vector<CK_OBJECT_HANDLE> found;
  std::array<CK_OBJECT_HANDLE, 64> batch{};
  for (CK_ULONG count = 1; count != 0;) {
    call(EDISEAL_CK(C_FindObjects), batch.data(), batch.size(), &count);
    found.insert(found.end(), batch.begin(), batch.begin() + std::min(count, batch.size()));
  }
  call(EDISEAL_CK(C_FindObjectsFinal));
  return found;
}

std::optional<Bytes> Session::attribute(CK_OBJECT_HANDLE object, CK_ATTRIBUTE_TYPE type) const {
  CK_ATTRIBUTE attribute{type, nullptr, 0};
  const CK_RV result = try_call(EDISEAL_CK(C_GetAttributeValue), object, &attribute, 1UL);
  if (result == CKR_ATTRIBUTE_TYPE_INVALID || result == CKR_ATTRIBUTE_SENSITIVE)
    return std::nullopt;
  if (result != CKR_OK) throw CallError("C_GetAttributeValue", result);
  if (attribute.ulValueLen == CK_UNAVAILABLE_INFORMATION) return std::nullopt;
  Bytes value(attribute.ulValueLen);
  attribute.pValue = value.data();
  if (!value.empty()) call(EDISEAL_CK(C_GetAttributeValue), object, &attribute, 1UL);
  value.resize(std::min(value.size(), attribute.ulValueLen));
  return value;
}

bool Session::flag(CK_OBJECT_HANDLE object, CK_ATTRIBUTE_TYPE type) const {
  return !significant(attribute(object, type).value_or(Bytes{})).empty();
}

}  // namespace ediseal::token::pkcs11

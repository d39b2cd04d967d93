#include "ediseal/token/pkcs11/session.h"

#include <array>
#include <utility>

namespace ediseal::token::pkcs11 {

Session::Session(Slot slot, std::function<void(const Session&)> log_in)
    : slot_(std::move(slot)), log_in_(std::move(log_in)) {
  if (const CK_RV result = open(handle_); result != CKR_OK)
    throw CallError("C_OpenSession", result);
}

Session::~Session() {
  if (handle_ != CK_INVALID_HANDLE) set_aside_.push_back(handle_);
  close_set_aside();
}

CK_RV Session::open(CK_SESSION_HANDLE& handle) const {
  const CK_FLAGS flags = CKF_SERIAL_SESSION | (slot_.writable ? CKF_RW_SESSION : 0);
  return slot_.try_call(EDISEAL_CK(C_OpenSession), slot_.id, flags, nullptr, nullptr, &handle);
}

void Session::close_set_aside() const {
  for (const CK_SESSION_HANDLE handle : std::exchange(set_aside_, {}))
    static_cast<void>(slot_.try_call(EDISEAL_CK(C_CloseSession), handle));
}

void Session::renew_if_spoiled() const {
  if (objects_ == 0) close_set_aside();
  if (!in_operation_) return;
  if (handle_ != CK_INVALID_HANDLE) set_aside_.push_back(std::exchange(handle_, CK_INVALID_HANDLE));
  // The new one is opened first, because the login ends with the last session.
  CK_SESSION_HANDLE fresh = CK_INVALID_HANDLE;
  CK_RV result = open(fresh);
  const bool crowded = result == CKR_SESSION_COUNT;
  if (crowded || objects_ == 0) close_set_aside();
  if (crowded) result = open(fresh);
  if (result != CKR_OK) throw CallError("C_OpenSession", result);
  handle_ = fresh;
  in_operation_ = false;
  if (crowded && log_in_) log_in_(*this);
}

std::vector<CK_OBJECT_HANDLE> Session::find(const Attributes& wanted) const {
  auto attributes = wanted.raw();
  begin(EDISEAL_CK(C_FindObjectsInit), attributes.data(), attributes.size());
  std::vector<CK_OBJECT_HANDLE> found;
  std::array<CK_OBJECT_HANDLE, 64> batch{};
  for (CK_ULONG count = 1; count != 0;) {
    call(EDISEAL_CK(C_FindObjects), batch.data(), batch.size(), &count);
    found.insert(found.end(), batch.begin(), batch.begin() + std::min(count, batch.size()));
  }
  end(EDISEAL_CK(C_FindObjectsFinal));
  return found;
}

bool Session::read(CK_OBJECT_HANDLE object, CK_ATTRIBUTE& attribute) const {
  const CK_RV result = try_call(EDISEAL_CK(C_GetAttributeValue), object, &attribute, 1UL);
  if (result == CKR_ATTRIBUTE_TYPE_INVALID || result == CKR_ATTRIBUTE_SENSITIVE) return false;
  if (result != CKR_OK) throw CallError("C_GetAttributeValue", result);
  return attribute.ulValueLen != CK_UNAVAILABLE_INFORMATION;
}

std::optional<Bytes> Session::attribute(CK_OBJECT_HANDLE object, CK_ATTRIBUTE_TYPE type) const {
  CK_ATTRIBUTE attribute{type, nullptr, 0};
  if (!read(object, attribute)) return std::nullopt;
  Bytes value(attribute.ulValueLen);
  attribute.pValue = value.data();
  if (!value.empty()) call(EDISEAL_CK(C_GetAttributeValue), object, &attribute, 1UL);
  value.resize(std::min(value.size(), attribute.ulValueLen));
  return value;
}

bool Session::flag(CK_OBJECT_HANDLE object, CK_ATTRIBUTE_TYPE type) const {
  CK_BBOOL value = CK_FALSE;
  CK_ATTRIBUTE attribute{type, &value, sizeof value};
  return read(object, attribute) && value != CK_FALSE;
}

std::optional<CK_ULONG> Session::number(CK_OBJECT_HANDLE object, CK_ATTRIBUTE_TYPE type) const {
  CK_ULONG value = 0;
  CK_ATTRIBUTE attribute{type, &value, sizeof value};
  return read(object, attribute) ? std::optional(value) : std::nullopt;
}

bool Session::reveals(CK_OBJECT_HANDLE object, CK_ATTRIBUTE_TYPE type) const {
  CK_ATTRIBUTE attribute{type, nullptr, 0};
  return read(object, attribute) && attribute.ulValueLen != 0;
}

}  // namespace ediseal::token::pkcs11

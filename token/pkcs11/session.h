#pragma once

#include <optional>
#include <vector>

#include "ediseal/token/pkcs11/attributes.h"
#include "ediseal/token/pkcs11/slot.h"

namespace ediseal::token::pkcs11 {

/// An open session. One thread uses it at a time.
class Session {
 public:
  explicit Session(Slot slot);
  Session(const Session&) = delete;
  Session& operator=(const Session&) = delete;
  ~Session();

  [[nodiscard]] const Slot& slot() const { return slot_; }

  /// These pass the session's handle as the first argument.
  template <class Function, class... Arguments>
  [[nodiscard]] CK_RV try_call(const char* name, Function function, Arguments... arguments) const {
    return slot_.try_call(name, function, handle_, arguments...);
  }
  template <class Function, class... Arguments>
  void call(const char* name, Function function, Arguments... arguments) const {
    slot_.call(name, function, handle_, arguments...);
  }

  /// Calls a function whose last two arguments take its output, of at most `capacity` bytes. It is
  /// never asked for the length first: some cards count that as the operation that a PIN allowed.
  template <class Function, class... Arguments>
  [[nodiscard]] Bytes produce(std::size_t capacity, const char* name, Function function,
                              Arguments... arguments) const {
    Bytes output(capacity);
    CK_ULONG size = capacity;
    call(name, function, arguments..., output.data(), &size);
    output.resize(std::min<std::size_t>(size, capacity));
    return output;
  }

  [[nodiscard]] std::vector<CK_OBJECT_HANDLE> find(const Attributes& wanted) const;

  /// Nothing if the object has no such attribute, or does not reveal it.
  [[nodiscard]] std::optional<Bytes> attribute(CK_OBJECT_HANDLE object,
                                               CK_ATTRIBUTE_TYPE type) const;
  [[nodiscard]] bool flag(CK_OBJECT_HANDLE object, CK_ATTRIBUTE_TYPE type) const;

 private:
  Slot slot_;
  CK_SESSION_HANDLE handle_ = CK_INVALID_HANDLE;
};

}  // namespace ediseal::token::pkcs11

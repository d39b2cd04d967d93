#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "ediseal/token/pkcs11/attributes.h"
#include "ediseal/token/pkcs11/slot.h"

namespace ediseal::token::pkcs11 {

/// An open session. One thread uses it at a time.
///
/// An operation that fails half-way may stay active on the token, whatever the standard says. So
/// after one that was begun and not concluded, the next operation gets a fresh session in this
/// one's place.
class Session {
 public:
  /// `log_in` is called if a fresh session could be had only by closing this one first.
  explicit Session(Slot slot, std::function<void(const Session&)> log_in = {});
  Session(const Session&) = delete;
  Session& operator=(const Session&) = delete;
  ~Session();

  [[nodiscard]] const Slot& slot() const { return slot_; }
  [[nodiscard]] Habits& habits() const { return *slot_.habits; }

  /// These pass the session's handle as the first argument.
  template <class Function, class... Arguments>
  [[nodiscard]] CK_RV try_call(const char* name, Function function, Arguments... arguments) const {
    return slot_.try_call(name, function, handle_, arguments...);
  }
  template <class Function, class... Arguments>
  void call(const char* name, Function function, Arguments... arguments) const {
    slot_.call(name, function, handle_, arguments...);
  }

  /// Calls the function that begins an operation, such as C_SignInit.
  template <class Function, class... Arguments>
  void begin(const char* name, Function function, Arguments... arguments) const {
    renew_if_spoiled();
    const CK_RV result = try_call(name, function, arguments...);
    in_operation_ = result == CKR_OK || result == CKR_OPERATION_ACTIVE;
    if (result != CKR_OK) throw CallError(name, result);
  }
  /// Calls the function that ends it.
  template <class Function, class... Arguments>
  void end(const char* name, Function function, Arguments... arguments) const {
    call(name, function, arguments...);
    in_operation_ = false;
  }

  /// Calls a function whose last two arguments take its output, which is expected to fit
  /// `capacity`. It is never asked for the length first: some cards count that as the operation
  /// that a PIN allowed.
  template <class Function, class... Arguments>
  [[nodiscard]] Bytes produce(std::size_t capacity, const char* name, Function function,
                              Arguments... arguments) const {
    constexpr std::size_t most_excess = 16384;
    Bytes output(capacity);
    CK_ULONG size = capacity;
    CK_RV result = try_call(name, function, arguments..., output.data(), &size);
    if (result == CKR_BUFFER_TOO_SMALL && size > capacity && size - capacity <= most_excess) {
      output.resize(size);
      result = try_call(name, function, arguments..., output.data(), &size);
    }
    if (result != CKR_OK) throw CallError(name, result);
    output.resize(std::min<std::size_t>(size, output.size()));
    return output;
  }
  /// The same for a function that ends an operation.
  template <class Function, class... Arguments>
  [[nodiscard]] Bytes conclude(std::size_t capacity, const char* name, Function function,
                               Arguments... arguments) const {
    Bytes output = produce(capacity, name, function, arguments...);
    in_operation_ = false;
    return output;
  }

  void renew_if_spoiled() const;
  /// Counts the session objects that are still needed. They would end with their session, so a
  /// spoiled one that has any is set aside, and not closed.
  void count_objects(int change) const { objects_ += change; }

  [[nodiscard]] std::vector<CK_OBJECT_HANDLE> find(const Attributes& wanted) const;

  /// Nothing if the object has no such attribute, or does not reveal it.
  [[nodiscard]] std::optional<Bytes> attribute(CK_OBJECT_HANDLE object,
                                               CK_ATTRIBUTE_TYPE type) const;
  [[nodiscard]] bool flag(CK_OBJECT_HANDLE object, CK_ATTRIBUTE_TYPE type) const;
  [[nodiscard]] std::optional<CK_ULONG> number(CK_OBJECT_HANDLE object,
                                               CK_ATTRIBUTE_TYPE type) const;
  /// Whether the token would give out the attribute's value. The value is not read.
  [[nodiscard]] bool reveals(CK_OBJECT_HANDLE object, CK_ATTRIBUTE_TYPE type) const;

 private:
  [[nodiscard]] CK_RV open(CK_SESSION_HANDLE& handle) const;
  void close_set_aside() const;
  /// Returns false if the object has no such attribute, or does not reveal it.
  bool read(CK_OBJECT_HANDLE object, CK_ATTRIBUTE& attribute) const;

  Slot slot_;
  std::function<void(const Session&)> log_in_;
  mutable CK_SESSION_HANDLE handle_ = CK_INVALID_HANDLE;
  mutable std::vector<CK_SESSION_HANDLE> set_aside_;
  mutable bool in_operation_ = false;
  mutable int objects_ = 0;
};

}  // namespace ediseal::token::pkcs11

#pragma once

#include <memory>
#include <vector>

#include "ediseal/token/pkcs11/habits.h"
#include "ediseal/token/pkcs11/module.h"

namespace ediseal::token::pkcs11 {

/// A slot with a token in it, as it was found. Slot numbers change, so none is ever stored.
struct Slot {
  std::shared_ptr<Module> module;
  std::uint64_t generation = 0;
  CK_SLOT_ID id = 0;
  TokenInfo token;
  bool needs_login = true;
  bool writable = true;
  std::shared_ptr<Habits> habits = std::make_shared<Habits>();

  template <class Function, class... Arguments>
  [[nodiscard]] CK_RV try_call(const char* name, Function function, Arguments... arguments) const {
    return module->try_call(generation, name, function, arguments...);
  }

  /// Throws CallError unless the function returns CKR_OK.
  template <class Function, class... Arguments>
  void call(const char* name, Function function, Arguments... arguments) const {
    const CK_RV result = try_call(name, function, arguments...);
    if (result != CKR_OK) throw CallError(name, result);
  }

  /// Reads `token` anew.
  void refresh();
};

using Modules = std::vector<std::shared_ptr<Module>>;

/// The modules that `uri` may mean. One that fails to start is passed over unless it is named.
[[nodiscard]] Modules load_modules(const Uri& uri);

/// A slot that fails does not hide the others. Its error is thrown only if no token matches.
[[nodiscard]] std::vector<Slot> find_slots(const Modules& modules, const Uri& uri);

/// The one initialised token that matches. Throws TokenError if there is none, or several.
[[nodiscard]] Slot select_slot(const Modules& modules, const Uri& uri);

}  // namespace ediseal::token::pkcs11

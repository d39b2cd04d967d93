#pragma once

#include <sys/types.h>

#include <atomic>
#include <cstdint>
#include <memory>
#include <mutex>
#include <shared_mutex>

#include "ediseal/token/pkcs11/call_error.h"
#include "ediseal/token/pkcs11/uri.h"

/// A PKCS#11 function with its name, as Module's calls take them.
#define EDISEAL_CK(function) #function, &CK_FUNCTION_LIST::function

namespace ediseal::token::pkcs11 {

/// A loaded and initialised PKCS#11 library. A process has one of these for each library.
class Module {
 public:
  [[nodiscard]] static std::shared_ptr<Module> load(const ModuleSpec& spec);
  Module(const Module&) = delete;
  Module& operator=(const Module&) = delete;
  ~Module();

  [[nodiscard]] const ModuleSpec& spec() const { return spec_; }

  /// Changes when the module is restarted, which voids every handle.
  [[nodiscard]] std::uint64_t generation() const { return generation_; }

  /// Calls a function, unless the module was restarted since `generation`: a stale handle could
  /// by now name another session's object.
  template <class Function, class... Arguments>
  [[nodiscard]] CK_RV try_call(std::uint64_t generation, const char* /*name*/,
                               Function CK_FUNCTION_LIST::*function, Arguments... arguments) const {
    const auto turn = takes_turns_ ? std::unique_lock(turn_) : std::unique_lock<std::mutex>();
    const std::shared_lock no_restart(calls_);
    if (generation != generation_ || forked()) return CKR_CRYPTOKI_NOT_INITIALIZED;
    return (functions_->*function)(arguments...);
  }

  /// C_Finalize and C_Initialize, the last step of recovery. Does nothing if another thread has
  /// done so since `generation`, or if a call is stuck in the module.
  void restart(std::uint64_t generation);

  /// Whether the last restart was prevented by a call that did not return.
  [[nodiscard]] bool stuck() const { return stuck_; }

 private:
  Module(ModuleSpec spec, CK_FUNCTION_LIST* functions);
  void initialise();
  /// A child's C_Finalize can break its parent's sessions, so a child leaves the module alone.
  [[nodiscard]] bool forked() const;

  ModuleSpec spec_;
  CK_FUNCTION_LIST* functions_;
  pid_t process_;
  bool finalises_ = false;  ///< False if other code in this process initialised the library.
  bool takes_turns_;
  std::atomic<bool> stuck_ = false;
  std::atomic<std::uint64_t> generation_ = 0;
  mutable std::mutex turn_;
  mutable std::shared_timed_mutex calls_;
};

}  // namespace ediseal::token::pkcs11

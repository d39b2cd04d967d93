#pragma once

#include <filesystem>

#include "ediseal/token/pkcs11/uri.h"

namespace ediseal::token::pkcs11 {

/// At every login, SoftHSM 2.6 empties the file that holds the token's master key, and writes it
/// anew. Another process that reads it just then takes the token for broken, and a kill or a full
/// disk just then loses every key.
///
/// While this lives, no other ediseal starts SoftHSM or logs in. Where the URI names SoftHSM's
/// configuration, it also keeps a copy of that file beside it, and restores one that was left
/// empty. For any other module it does nothing.
class SoftHsmGuard {
 public:
  explicit SoftHsmGuard(const ModuleSpec& module);
  SoftHsmGuard(const SoftHsmGuard&) = delete;
  SoftHsmGuard& operator=(const SoftHsmGuard&) = delete;
  ~SoftHsmGuard();

 private:
  void reconcile() const;

  int lock_ = -1;
  std::filesystem::path tokens_;
};

}  // namespace ediseal::token::pkcs11

#pragma once

#include <string>

#include "ediseal/token/error.h"
#include "ediseal/token/pkcs11/api.h"

namespace ediseal::token::pkcs11 {

/// A PKCS#11 function failed. The message names it and its return code.
class CallError : public TokenError {
 public:
  CallError(const char* function, CK_RV code);
  [[nodiscard]] CK_RV code() const { return code_; }

 private:
  CK_RV code_;
};

}  // namespace ediseal::token::pkcs11

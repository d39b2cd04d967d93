#pragma once

#include <string>

#include "ediseal/engine/base/error.h"

namespace ediseal::provisioning {

/// The fault for a request that breaks a rule of the CA.
inline Fault refusal(const std::string& cause, const std::string& hint = {}) {
  return {Fault::Kind::usage, cause, hint};
}

}  // namespace ediseal::provisioning

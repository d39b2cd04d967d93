#pragma once

#include <string>

#include "ediseal/engine/base/error.h"
#include "ediseal/engine/cli/terminal.h"

namespace ediseal::cli {

/// Has the officer type the name of the CA's own key before it is revoked. Throws Fault otherwise.
inline void require_name_of_own_key(const std::string& name) {
  if (ask("This cannot be undone. To revoke the CA's own key, type its name: ") != name)
    throw Fault(Fault::Kind::usage,
                "cancelled: that is not the key's name, so nothing was revoked");
}

}  // namespace ediseal::cli

#pragma once

#include "ediseal/engine/cli/call.h"
#include "ediseal/engine/cli/certificates.h"

namespace ediseal::cli {

/// What the two programs share: printing forms.

inline Option paper_option() {
  return output("FILE", "The paper (default: standard output)").optional();
}
inline void deliver_paper(Call& call, const std::string& text) {
  call.set("text", text);
  if (call.has("--output") || !call.wants_json())
    write_file(call.value("--output", "-"), text, call.replace());
}

}  // namespace ediseal::cli

#pragma once

#include "ediseal/engine/cli/call.h"
#include "ediseal/engine/cli/certificates.h"

namespace ediseal::cli {

/// What the two programs share: forms, and the requests and reasons that go on them.

inline Option paper_option() {
  return output("FILE", "The paper (default: standard output)").optional();
}
inline Option reason_option() {
  return option("--reason", "REASON",
                "compromised, suspected, lost, ca-compromised, changed, superseded or ceased")
      .mandatory();
}

inline void deliver_paper(Call& call, const std::string& text) {
  call.set("text", text);
  if (call.has("--output") || !call.wants_json())
    write_file(call.value("--output", "-"), text, call.replace());
}

inline Request load_request(Call& call, const std::string& file) {
  const Bundle bundle = load_bundle(call, file);
  if (bundle.requests.size() == 1 && bundle.certificates.empty()) return bundle.requests.front();
  throw Fault(Fault::Kind::input, file + " is not one request for a certificate");
}

}  // namespace ediseal::cli

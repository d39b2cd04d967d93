#pragma once

#include <functional>
#include <string>

#include "ediseal/engine/cli/call.h"

/// Certificates in the input and the reports of commands.
namespace ediseal::cli {

[[nodiscard]] Bundle load_bundle(Call& call, const std::string& file);
[[nodiscard]] CertificatePtr load_certificate(Call& call, const std::string& file);

[[nodiscard]] Request load_request(Call& call, const std::string& file);

[[nodiscard]] Json certificate_json(const Certificate& certificate);
/// Describes a certificate in JSON, including whether it is valid now.
[[nodiscard]] Json judged_json(Home& home, const Certificate& certificate);

/// Writes each certificate once, commits the file, and reports it.
void deliver_bundle(Call& call, const std::vector<CertificatePtr>& certificates, OutputFile& file);

/// Validates every stored certificate again. A damaged one fails the command only if the user
/// `asked` for the check.
void recheck_all(Call& call, bool asked);

/// Runs `import` and reports what it did. If a CA's key was added or revoked, all certificates are
/// validated again.
void report_imports(Call& call, const std::function<std::vector<Imported>()>& import);

inline Option reason_option() {
  return option("--reason", "REASON",
                "compromised, suspected, lost, ca-compromised, changed, superseded or ceased")
      .mandatory();
}

}  // namespace ediseal::cli

#pragma once

#include <string>

#include "ediseal/engine/cli/call.h"

/// Certificates in the input and the reports of commands.
namespace ediseal::cli {

[[nodiscard]] Bundle load_bundle(Call& call, const std::string& file);
[[nodiscard]] CertificatePtr load_certificate(Call& call, const std::string& file);

[[nodiscard]] Request load_request(Call& call, const std::string& file);

/// "certificate 7 of BANK"
[[nodiscard]] std::string certificate_title(const Certificate& certificate);
[[nodiscard]] Json certificate_json(const Certificate& certificate);
/// The same, with whether it is valid now.
[[nodiscard]] Json judged_json(Home& home, const Certificate& certificate);

/// Writes each certificate once, commits the file, and reports it.
void deliver_bundle(Call& call, const std::vector<CertificatePtr>& certificates, OutputFile& file);

void report_import(Call& call, const Imported& imported);

inline Option reason_option() {
  return option("--reason", "REASON",
                "compromised, suspected, lost, ca-compromised, changed, superseded or ceased")
      .mandatory();
}

}  // namespace ediseal::cli

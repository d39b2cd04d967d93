#include <fmt/format.h>

#include "ediseal/engine/cli/certificates.h"
#include "ediseal/engine/cli/commands/commands.h"
#include "ediseal/engine/cli/messages.h"
#include "ediseal/engine/pki/bundle_check.h"
#include "ediseal/engine/pki/qualified.h"

namespace ediseal::cli {
namespace {

std::vector<std::string> add_findings(const Imported& result, Json& json) {
  if (result.list) return {"  the lint has no rules for revocation lists"};
  std::vector<std::string> lines;
  json["findings"] = Json::array();
  for (const Deviation& each : lint_qualified(*result.certificate)) {
    json["findings"].push_back({{"clause", each.clause}, {"text", each.text}});
    lines.push_back(fmt::format("  clause {}: {}", each.clause, each.text));
  }
  if (lines.empty()) lines.emplace_back("  no findings under Order 1236/5/453");
  return lines;
}

void run_cert_check(Call& call) {
  const std::string file = call.value("FILE");
  const Bundle bundle = load_bundle(call, file);
  if (bundle.certificates.empty() && bundle.lists.empty())
    throw Fault(Fault::Kind::input, file + " holds no certificate and no revocation list");
  const auto at = call.time("--at");
  BundleCheckOptions how{.signature_only = call.has("--signature-only"),
                         .when = {at.value_or(system_time()), at.has_value()},
                         .settings = call.settings()};
  for (const std::string& issuer : call.values("--issuer"))
    how.issuers.add(load_bundle(call, issuer));
  for (const std::string& list : call.values("--crl")) {
    // A CA's certificate that comes with a list must not become a trust anchor.
    Bundle revocations = load_bundle(call, list);
    std::erase_if(revocations.certificates, [](const CertificatePtr& each) {
      return each->facts().status == edifact::Status::valid;
    });
    how.issuers.add(revocations);
  }
  if (how.signature_only && make_agreement({}, how.settings).lists_required)
    throw Fault(Fault::Kind::usage, "--signature-only checks no lists, so it cannot require them");
  const bool homeless =
      call.has("--issuer") || (call.has("--lint") && !Home::is_at(call.home_folder()));
  const std::vector<Imported> results =
      check_bundle(bundle, how, homeless ? nullptr : &call.home().trust());
  for (const Imported& result : results) {
    Json json = result.list ? Json{{"issuer", result.list->facts().issuer}}
                            : certificate_json(*result.certificate);
    json.update(outcome_json(result.rejection));
    const auto findings =
        call.has("--lint") ? add_findings(result, json) : std::vector<std::string>{};
    call.append(result.list ? "lists" : "certificates", json);
    if (result.rejection) {
      call.reject(fmt::format("{}: REJECTED, code {}: {}", result.title(),
                              static_cast<int>(result.rejection->code), result.rejection->reason));
    } else {
      call.say(result.title() + (how.signature_only
                                     ? ": the signature is good; nothing else was checked"
                                     : ": valid"));
    }
    for (const std::string& line : findings) call.say(line);
  }
}

}  // namespace

Command cert_check_command() {
  return {"check",
          "Validate the certificates or revocation lists in a file, and store nothing",
          setting_options(
              {argument("FILE", "The file of certificates or revocation lists"),
               option("--issuer", "FILE",
                      "Check against this issuer's certificate instead of the home's trusted CAs")
                   .repeated(),
               option("--crl", "FILE", "Apply this revocation list too").repeated(),
               flag("--signature-only", "Check only the issuer's signature"),
               flag("--lint", "Also test each requirement of Ukraine's Order 1236/5/453"),
               option("--at", "TIME", "Check as of this time")},
              {"profile", "hash", "padding", "min-key-bits", "lists"}),
          {"ediseal cert check bank.crt",
           "ediseal cert check old.cer --issuer ca.cer --signature-only"},
          run_cert_check};
}

}  // namespace ediseal::cli

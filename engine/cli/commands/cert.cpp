#include <fmt/format.h>

#include "ediseal/engine/cli/certificates.h"
#include "ediseal/engine/cli/commands/commands.h"
#include "ediseal/engine/cli/messages.h"
#include "ediseal/engine/cli/render.h"
#include "ediseal/engine/cli/terminal.h"
#include "ediseal/engine/pki/lookup.h"

namespace ediseal::cli {
namespace {

void vouch_for(Call& call, const Certificate& root) {
  if (call.has("--fingerprint")) {
    if (normalise_fingerprint(call.value("--fingerprint")) == root.fingerprint()) return;
    throw Fault(Fault::Kind::security, "the certificate does not have that fingerprint",
                "do not trust it until you have compared the fingerprint with the CA");
  }
  if (!attended()) {
    throw Fault(Fault::Kind::usage, "--fingerprint is required without a terminal",
                "get the fingerprint from the CA, by another way than the file came");
  }
  Call::tell(render(root.describe()));
  if (!confirm("Has the CA itself given you this fingerprint?")) {
    throw Fault(Fault::Kind::security, "the CA is not trusted");
  }
}

void run_cert_trust(Call& call) {
  Trust& trust = call.home().trust();
  const CertificatePtr root = load_certificate(call, call.value("FILE"));
  vouch_for(call, *root);
  trust.add_anchor(*root, call.settings(), call.home().now());
  call.set("certificate", certificate_json(*root));
  call.say(fmt::format("trusted the CA {} with its key {}", root->facts().owner.id,
                       root->facts().owner.key_name));
}

void report_import(Call& call, const Imported& imported) {
  const std::string word(name(imported.outcome));
  Json json = certificate_json(*imported.certificate);
  json["outcome"] = word;
  json.update(outcome_json(imported.rejection));
  call.append("certificates", json);

  const std::string title = certificate_title(*imported.certificate);
  if (imported.outcome == Imported::Outcome::refused) {
    call.reject(fmt::format("{}: REFUSED, code {}: {}", title,
                            static_cast<int>(imported.rejection->code),
                            imported.rejection->reason));
  } else if (imported.rejection && imported.outcome != Imported::Outcome::revoked) {
    call.say(
        fmt::format("{}: {}, but not usable now: {}", title, word, imported.rejection->reason));
  } else {
    call.say(title + ": " + word);
  }
}

void run_cert_import(Call& call) {
  Home& home = call.home();
  Bundle all;
  for (const std::string& file : call.values("FILE")) {
    const Bundle bundle = load_bundle(call, file);
    if (!bundle.requests.empty()) {
      throw Fault(Fault::Kind::input, file + " is a request, not a certificate",
                  "a CA makes the certificate from it, with `ediseal-ca issue`");
    }
    if (bundle.certificates.empty()) call.say(file + " is empty");
    all.add(bundle);
  }
  call.list("certificates");
  for (const Imported& imported : home.trust().import(all, home.now()))
    report_import(call, imported);
}

void run_cert_list(Call& call) {
  std::vector<Json> rows;
  for (const CertificatePtr& certificate : call.home().trust().store().all()) {
    rows.push_back(judged_json(call.home(), *certificate));
  }
  report_list(call, "certificates", rows,
              {"reference", "owner", "key", "issuer", "valid_to", "state"});
}

void run_cert_show(Call& call) {
  const std::string name = call.value("CERTIFICATE");
  const bool is_file = name == "-" || std::filesystem::is_regular_file(name);
  const bool at_home = !is_file || Home::is_at(call.home_folder());
  call.list("certificates");
  for (const CertificatePtr& certificate :
       is_file ? load_bundle(call, name).certificates
               : certificates_named(name, call.home().trust().store())) {
    Json json = at_home ? judged_json(call.home(), *certificate) : certificate_json(*certificate);
    Description description = certificate->describe();
    json["description"] = to_json(description);
    description.add("state", json.value("state", "")).add("because", json.value("reason", ""));
    call.append("certificates", json);
    call.say(render(description));
  }
}

}  // namespace

Command cert_command() {
  return {
      .name = "cert",
      .summary = "Keep certificates and trusted CAs",
      .commands = {{"trust",
                    "Trust a CA, by its self-signed certificate",
                    setting_options({argument("FILE", "The CA's certificate"),
                                     option("--fingerprint", "SHA256",
                                            "As the CA gave it (default: show it and ask)")},
                                    {"profile", "hash", "padding", "min-key-bits"}),
                    {"ediseal cert trust root.crt",
                     "ediseal cert trust old-root.crt --profile cnb-1996 --fingerprint 9f86d0..."},
                    run_cert_trust},
                   {"import",
                    "Add certificates and revocation lists that a trusted CA has signed",
                    {argument("FILE", "Certificates, bundles or revocation lists").repeated()},
                    {"ediseal cert import bank.crt partners.crt"},
                    run_cert_import},
                   {"list",
                    "List the certificates, and whether each is valid now",
                    {},
                    {"ediseal cert list"},
                    run_cert_list},
                   {"show",
                    "Show certificates in full",
                    {argument("CERTIFICATE",
                              "A file, or a stored certificate's reference, owner or fingerprint")},
                    {"ediseal cert show BANK", "ediseal cert show bank.crt"},
                    run_cert_show}}};
}

}  // namespace ediseal::cli

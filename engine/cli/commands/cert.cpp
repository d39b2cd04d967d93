#include <fmt/format.h>
#include <algorithm>

#include "ediseal/edifact/charset.h"
#include "ediseal/engine/cli/certificates.h"
#include "ediseal/engine/cli/commands/commands.h"
#include "ediseal/engine/cli/messages.h"
#include "ediseal/engine/cli/render.h"
#include "ediseal/engine/pki/lookup.h"

namespace ediseal::cli {
namespace {

/// A card also carries its maker's attestations. They are left out if the card has anything else.
std::vector<Imported> without_strangers_of_token(Call& call, std::vector<Imported> results,
                                                 const std::vector<CertificatePtr>& of_token) {
  const auto is_stranger = [&](const Imported& each) {
    return each.certificate && each.outcome == Imported::Outcome::refused &&
           each.rejection->code == SecurityError::unknown_authority &&
           std::ranges::count(of_token, each.certificate->fingerprint(),
                              &Certificate::fingerprint) != 0;
  };
  if (std::cmp_equal(std::ranges::count_if(results, is_stranger), of_token.size())) return results;
  for (const Imported& each : results) {
    if (is_stranger(each))
      call.warn(each.title() + " on the token is left out, because its CA is not trusted here");
  }
  std::erase_if(results, is_stranger);
  return results;
}

void run_cert_import(Call& call) {
  Home& home = call.home();
  if (!call.has("FILE") && !call.has("--from-token"))
    throw Fault(Fault::Kind::usage, "name a FILE, or give --from-token");
  Bundle all = call.has("--from-token") ? call.keyring().certificates_on_token() : Bundle{};
  const std::vector<CertificatePtr> of_token = all.certificates;
  if (call.has("--from-token") && all.certificates.empty())
    call.say("the token holds no certificate");
  for (const std::string& file : call.values("FILE")) {
    const Bundle bundle = load_bundle(call, file);
    if (!bundle.requests.empty())
      throw Fault(Fault::Kind::input, file + " is a request, not a certificate",
                  "a CA makes the certificate from it, with `ediseal-ca issue`");
    if (bundle.certificates.empty() && bundle.lists.empty())
      call.insist(file + " is empty: that is right only for a revocation list without entries");
    all.add(bundle);
  }
  report_imports(call, [&] {
    return without_strangers_of_token(call, home.trust().import(all, home.now()), of_token);
  });
}

void run_cert_export(Call& call) {
  OutputFile file(call.value("--output"), call.replace());
  std::vector<CertificatePtr> chosen;
  for (const std::string& name : call.values("CERTIFICATE")) {
    for (CertificatePtr& certificate : certificates_named(name, call.home().trust().store()))
      chosen.push_back(std::move(certificate));
  }
  deliver_bundle(call, chosen, file);
}

void run_cert_use(Call& call) {
  const std::string name = call.value("NAME");
  if (name.empty() != call.has("--newest"))
    throw Fault(Fault::Kind::usage, "give either a key's NAME or --newest");
  Home& home = call.home();
  if (!name.empty() && !call.keyring().can_sign(name, home.now()))
    throw Fault(
        Fault::Kind::usage,
        "the token has no key " + edifact::excerpt(name) + " with a valid certificate for signing",
        "`ediseal cert list` shows the keys' names, and the state of each certificate");
  home.use_signing_key(name);
  call.set("signing_key", name);
  call.say(name.empty()
               ? "the key of the newest valid certificate signs"
               : "the key " + name + " signs while its certificate is valid, and then the newest");
  for (const auto& [address, settings] : home.config().partners) {
    if (const auto own = settings.find("signing-key"); own != settings.end() && own->second != name)
      call.warn(fmt::format("the partner {} keeps its own signing-key, {}", address, own->second));
  }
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
  const Bundle bundle = is_file ? load_bundle(call, name)
                                : Bundle{certificates_named(name, call.home().trust().store())};
  if (bundle.certificates.empty() && bundle.lists.empty())
    call.say(name + " holds no certificate and no revocation list");
  call.list("certificates");
  for (const RevocationListPtr& list : bundle.lists) {
    call.append("lists", to_json(list->describe()));
    call.say(render(list->describe()));
  }
  for (const CertificatePtr& certificate : bundle.certificates) {
    Json json = at_home ? judged_json(call.home(), *certificate) : certificate_json(*certificate);
    Description description = certificate->describe();
    json["description"] = to_json(description);
    description.add(
        "trusted for",
        fmt::format("{}", fmt::join(json.value("partners", std::vector<std::string>{}), ", ")));
    description.add("state", json.value("state", "")).add("because", json.value("reason", ""));
    call.append("certificates", json);
    call.say(render(description));
  }
}

}  // namespace

Command cert_command() {
  return {
      .name = "cert",
      .summary = "Manage certificates, and the certification authorities (CAs) that you trust",
      .commands = {
          cert_trust_command(),
          cert_distrust_command(),
          {"import",
           "Add certificates and revocation lists that a trusted CA has signed",
           {argument("FILE", "Certificates or revocation lists: EDIFACT, PEM, DER or PKCS#7")
                .repeated()
                .optional(),
            flag("--from-token", "Take the certificates that are on the card")},
           {"ediseal cert import bank.crt partners.crt"},
           run_cert_import},
          {"use",
           "Choose which of your keys signs, so that a renewed key does not take over too early",
           {argument("NAME", "The key to sign with, for as long as its certificate is valid")
                .optional(),
            flag("--newest",
                 "Return to the default, which is to sign with the key of the newest valid "
                 "certificate")},
           {"ediseal cert use BANK1", "ediseal cert use --newest"},
           run_cert_use},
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
           run_cert_show},
          {"export",
           "Write stored certificates to a file",
           {argument("CERTIFICATE", "A reference, owner, key name or fingerprint").repeated(),
            output("FILE", "The file to write; X.509 certificates are written as PEM")},
           {"ediseal cert export BANK -o bank.crt"},
           run_cert_export},
          {"recheck",
           "Validate every stored certificate again",
           {},
           {"ediseal cert recheck"},
           [](Call& call) { recheck_all(call, true); }},
          cert_check_command()}};
}

}  // namespace ediseal::cli

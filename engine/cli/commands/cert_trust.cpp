#include <fmt/format.h>
#include <algorithm>

#include "ediseal/engine/cli/certificates.h"
#include "ediseal/engine/cli/commands/commands.h"
#include "ediseal/engine/cli/messages.h"
#include "ediseal/engine/cli/render.h"
#include "ediseal/engine/cli/terminal.h"
#include "ediseal/engine/pki/lookup.h"
#include "ediseal/engine/pki/x509.h"

namespace ediseal::cli {
namespace {

/// The certificate in FILE. Of a chain, it is the one with the given fingerprint, or else the root.
CertificatePtr certificate_to_trust(Call& call) {
  const std::string file = call.value("FILE");
  const Bundle bundle = load_bundle(call, file);
  std::vector<CertificatePtr> found = bundle.certificates;
  if (found.size() > 1) {
    std::erase_if(found, [&](const CertificatePtr& each) {
      return call.has("--fingerprint")
                 ? each->fingerprint() != normalise_fingerprint(call.value("--fingerprint"))
                 : !each->names_as_issuer(*each);
    });
  }
  if (found.size() == 1 || (!found.empty() && call.has("--fingerprint"))) return found.front();
  if (bundle.certificates.empty())
    throw Fault(Fault::Kind::input, file + ": one certificate is expected here, but there are 0",
                bundle.requests.empty() ? "" : "this is a request, from which a CA makes one");
  throw Fault(Fault::Kind::input,
              fmt::format("{}: one certificate is expected here, but there are {}", file,
                          bundle.certificates.size()),
              "choose one with --fingerprint; `ediseal cert show` shows them");
}

AnchorLimits limits_for(Call& call, const Certificate& certificate) {
  AnchorLimits limits{.partners = call.values("--partner"), .name = call.value("--name")};
  const std::string role = call.value("--as");
  if (call.has("--as") && (limits.is_open() || (role != "ca" && role != "partner")))
    throw Fault(Fault::Kind::usage, "--as takes ca or partner, and goes with --partner");
  const CertificateFacts& facts = certificate.facts();
  // Many tools mark each self-signed certificate as a CA's, but give it no key usage to match.
  const bool is_ca = facts.authority && facts.use_as_own_key == token::KeyUse{} &&
                     (!facts.is_x509() || !certificate.names_as_issuer(certificate) ||
                      is_for_signing_certificates(certificate));
  const auto earlier = call.home().trust().store().anchor(certificate);
  const bool seems_own = earlier ? earlier->limits.own_key : !is_ca;
  limits.own_key = !limits.is_open() && (role.empty() ? seems_own : role == "partner");
  return limits;
}

void vouch_for(Call& call, const Certificate& root, bool own_key) {
  const std::string owner = own_key ? "the partner" : "the CA";
  if (call.has("--fingerprint")) {
    if (normalise_fingerprint(call.value("--fingerprint")) == root.fingerprint()) return;
    throw Fault(Fault::Kind::security, "the certificate does not have that fingerprint",
                "do not trust it until you have compared the fingerprint with " + owner);
  }
  if (!attended()) {
    throw Fault(Fault::Kind::usage, "--fingerprint is required without a terminal",
                "get the fingerprint from " + owner + ", by another way than the file came");
  }
  Call::tell(render(root.describe()));
  if (!confirm("Has " + owner + " itself given you this fingerprint?")) {
    throw Fault(Fault::Kind::security,
                own_key ? "the key is not trusted" : "the CA is not trusted");
  }
}

CertificatePtr root_named(const std::string& name, CertificateStore& store, bool also_former) {
  std::vector<CertificatePtr> roots = certificates_named(name, store);
  std::erase_if(roots, [&](const CertificatePtr& each) {
    return also_former ? store.line_of(*each) == 0 : !store.anchor(*each);
  });
  if (roots.size() != 1) {
    throw Fault(Fault::Kind::usage,
                name + (roots.empty() ? " is no trusted CA" : " names several trusted keys"),
                "give the reference or the fingerprint of one that `ediseal cert list` shows");
  }
  return roots.front();
}

/// Says whether the root counts as one CA with others, since the setting `issuer` follows that.
void report_relatives(Call& call, const Certificate& root) {
  CertificateStore& store = call.home().trust().store();
  std::vector<std::string> relatives;
  bool has_namesake = false;
  for (const CertificatePtr& other : store.authorities()) {
    const std::int64_t line = store.line_of(*other);
    if (line == 0 || other->fingerprint() == root.fingerprint()) continue;
    if (line == store.line_of(root)) relatives.push_back(other->fingerprint());
    has_namesake |= other->facts().owner.id == root.facts().owner.id;
  }
  call.set("same_ca_as", relatives);
  if (!relatives.empty()) {
    call.say(
        "it counts as a further key of a CA that is known here; if it is another CA's, trust it "
        "again with --separate");
  } else if (has_namesake) {
    call.say(
        "it counts as another CA than the known one of that name; if it is that CA's next key, "
        "trust it again with --succeeds");
  }
}

/// A path ends at the nearest anchor, so an issuing CA that is one hides the anchor above it.
void warn_of_hidden_anchors(Call& call) {
  CertificateStore& store = call.home().trust().store();
  for (const CertificatePtr& authority : store.authorities()) {
    const auto below = store.anchor(*authority);
    if (!below || below->limits.is_open() || authority->names_as_issuer(*authority)) continue;
    for (const CertificatePtr& issuer : store.named_issuers(*authority)) {
      const AnchorLimits above = store.limits_of(*issuer);
      for (const std::string& address : above.partners) {
        if (std::ranges::count(below->limits.partners, address) == 0)
          call.warn(
              fmt::format("{} is an anchor of its own, and does not count for {}; to mend that, "
                          "trust it again with --partner {}",
                          authority->facts().owner.id, address, address));
      }
    }
  }
}

void report_anchor(Call& call, const Anchor& anchor) {
  const Certificate& certificate = *anchor.certificate;
  const Identity& owner = certificate.facts().owner;
  const AnchorLimits& limits = anchor.limits;
  const std::string whom = fmt::format("{}", fmt::join(limits.partners, ", "));
  call.set("certificate", certificate_json(certificate));
  if (!limits.is_open()) call.set("partners", limits.partners);
  if (limits.own_key) {
    call.say(fmt::format("trusted {} as the own key of {}", certificate.reference(), whom));
  } else {
    call.say("trusted the CA " + owner.id +
             (owner.key_name.empty() ? "" : " with its key " + owner.key_name) +
             (limits.is_open() ? "" : ", only for " + whom));
    report_relatives(call, certificate);
  }
  if (!limits.is_open() && call.home().trust().path_of(anchor.certificate).size() > 1)
    call.warn("a CA above it is trusted for all partners, so it still counts for the others too");
  for (const std::string& address : limits.partners) {
    if (!split_address(address).qualifier.empty() &&
        !call.home().config().partners.contains(address))
      call.warn("it counts for " + address + " only once `ediseal partner add` has added that");
  }
}

void run_cert_trust(Call& call) {
  Trust& trust = call.home().trust();
  if (call.has("--succeeds") && call.has("--separate"))
    throw Fault(Fault::Kind::usage, "give either --succeeds or --separate");
  const CertificatePtr predecessor =
      call.has("--succeeds") ? root_named(call.value("--succeeds"), trust.store(), true) : nullptr;
  const CertificatePtr root = certificate_to_trust(call);
  const AnchorLimits limits = limits_for(call, *root);
  if (limits.own_key && (predecessor || call.has("--separate")))
    throw Fault(Fault::Kind::usage, "--succeeds and --separate are only for a CA");
  vouch_for(call, *root, limits.own_key);
  if (const auto earlier = trust.store().anchor(*root);
      earlier && earlier->limits.is_open() && !limits.is_open())
    call.warn("it was trusted for all partners, and now counts only for those that you name");
  Anchor anchor;
  call.home().database().transaction([&] {
    anchor = trust.add_anchor(*root, call.settings(), limits, call.home().now());
    if (predecessor || call.has("--separate"))
      trust.relate(*root, predecessor.get(), call.home().now());
  });
  report_anchor(call, anchor);
  warn_of_hidden_anchors(call);
  recheck_all(call, false);
}

void run_cert_distrust(Call& call) {
  Trust& trust = call.home().trust();
  const CertificatePtr root = root_named(call.value("CERTIFICATE"), trust.store(), false);
  trust.remove_anchor(*root, call.home().now());
  call.set("certificate", certificate_json(*root));
  call.say(root->title() + " is no longer trusted");
  recheck_all(call, false);
}

}  // namespace

Command cert_trust_command() {
  return {
      "trust",
      "Trust a root CA for all partners, or another certificate or key for the partners that you "
      "name",
      setting_options(
          {argument("FILE", "A certificate, a chain, or a bare public key"),
           option(
               "--fingerprint", "SHA256",
               "The fingerprint that its owner gave you (default: show the fingerprint and ask)"),
           option("--partner", "ADDRESS", "Trust the certificate or key for this partner only")
               .repeated(),
           option("--name", "TEXT", "The name by which messages refer to a bare key"),
           option("--as", "ROLE", "ca or partner: whose it is (default: by its key usage)"),
           option("--succeeds", "CERTIFICATE",
                  "Treat the new root as the next key of the CA that has this root"),
           flag("--separate",
                "Treat the new root as a separate CA, although a known CA has the same name")},
          {"profile", "hash", "padding", "min-key-bits"}),
      {"ediseal cert trust root.crt",
       "ediseal cert trust old-root.crt --profile cnb-1996 --fingerprint 9f86d0...",
       "ediseal cert trust key.pem --partner BANK --fingerprint 9f86d0..."},
      run_cert_trust};
}

Command cert_distrust_command() {
  return {"distrust",
          "Stop trusting a CA's key, and every certificate that it has signed",
          {argument("CERTIFICATE", "The reference or fingerprint of the CA's certificate")},
          {"ediseal cert distrust CA-000001"},
          run_cert_distrust};
}

}  // namespace ediseal::cli

#include "ediseal/engine/exchange/home_check.h"

#include <fmt/format.h>

#include <algorithm>

#include "ediseal/engine/exchange/recovery.h"
#include "ediseal/engine/pki/keyring.h"
#include "ediseal/token/error.h"

namespace ediseal {
namespace {

void add_concerns(std::vector<Concern>& to, const std::vector<Concern>& more) {
  to.insert(to.end(), more.begin(), more.end());
}

/// The certificates whose keys the token shows. It is nothing if the token shows no keys without a
/// PIN.
std::optional<std::vector<CertificatePtr>> certificates_for_token(Home& home) {
  Keyring keyring(home.open_token(nullptr), home.trust());
  const std::vector<token::PublicKeyPtr> keys = keyring.token().public_keys();
  if (keys.empty() && !home.config().soft) return std::nullopt;
  std::vector<CertificatePtr> found = keyring.certificates_on_token().certificates;
  for (const token::PublicKeyPtr& key : keys) {
    for (CertificatePtr& each : home.trust().store().by_key(*key)) found.push_back(std::move(each));
  }
  return found;
}

/// Our certificates; nothing if the home only verifies, or if they cannot be told from others.
std::optional<std::vector<CertificatePtr>> find_our_certificates(Home& home,
                                                                 std::vector<Concern>& concerns) {
  if (home.config().token.uri.empty()) return std::nullopt;
  try {
    if (!home.token_is_present()) {
      concerns.push_back({Concern::Level::note,
                          "token",
                          {},
                          "the token is not present, so its keys were not checked",
                          "insert it, and run the check again"});
    } else if (auto found = certificates_for_token(home)) {
      return found;
    }
  } catch (const token::TokenError& error) {
    concerns.push_back({Concern::Level::problem,
                        "token",
                        {},
                        error.what(),
                        "`ediseal token list` shows the tokens that can be reached"});
  }
  std::vector<CertificatePtr> by_id = home.trust().store().by_owner(home.config().id);
  return by_id.empty() ? std::nullopt : std::optional(std::move(by_id));
}

bool needs_own_certificate(const Config& config, const std::vector<CertificatePtr>& ours) {
  if (config.partners.empty())
    return std::ranges::none_of(ours,
                                [](const CertificatePtr& each) { return each->facts().authority; });
  return std::ranges::any_of(config.partners, [](const auto& partner) {
    return make_agreement(partner.first, partner.second).service == Assurance::signature;
  });
}

/// A mistyped `signing-key` would quietly let the newest key sign.
void check_signing_keys(Home& home, const std::vector<CertificatePtr>& ours,
                        std::vector<Concern>& concerns) {
  const auto check = [&](const std::string& address, const std::string& name, std::string hint) {
    // An X.509 certificate names no key, and the token tells its names only after the PIN.
    const auto may_be_it = [&](const CertificatePtr& each) {
      return (each->facts().is_x509() || each->facts().owner.key_name == name) &&
             !home.trust().validate(*each, {home.now()});
    };
    if (name.empty() || std::ranges::any_of(ours, may_be_it)) return;
    concerns.push_back(
        {Concern::Level::problem, "signing-key", address,
         fmt::format("signing-key names {}, which has no valid certificate, so another key signs",
                     name),
         std::move(hint)});
  };
  check({}, home.config().signing_key, "choose a key with `ediseal cert use`");
  for (const auto& [address, settings] : home.config().partners) {
    if (const auto own = settings.find("signing-key"); own != settings.end())
      check(address, own->second, partner_set_hint(address, "--unset signing-key"));
  }
}

void check_anchors(Home& home, std::vector<Concern>& concerns) {
  const std::vector<Anchor> anchors = home.trust().store().anchors();
  if (anchors.empty())
    concerns.push_back({Concern::Level::problem,
                        "no-ca",
                        {},
                        "no CA is trusted",
                        "run `ediseal cert trust` on the CA's certificate"});
  for (const Anchor& anchor : anchors) {
    const Certificate& root = *anchor.certificate;
    if (anchor.limits.own_key || anchor.scheme.is_strong() || home.trust().store().revocation(root))
      continue;
    concerns.push_back(
        {Concern::Level::problem,
         "weak-ca",
         {},
         fmt::format("the CA's {} is trusted with algorithms that can be broken", root.title()),
         fmt::format("move to a strong key of the CA, then run `ediseal cert distrust {}`",
                     root.fingerprint())});
  }
}

/// Whether a later certificate can take over all that this one is for.
bool has_successor(const Certificate& certificate, Trust& trust) {
  const CertificateFacts& facts = certificate.facts();
  const Time after = facts.valid_to.in({}) + std::chrono::seconds(1);
  return std::ranges::any_of(
      trust.store().by_owner(facts.owner.id), [&](const CertificatePtr& other) {
        const CertificateFacts& next = other->facts();
        return next.owner.person == facts.owner.person && next.authority == facts.authority &&
               (next.use.sign || !facts.use.sign) && (next.use.cipher || !facts.use.cipher) &&
               !trust.validate(*other, {after});
      });
}

void note_ends(Home& home, std::vector<Concern>& concerns) {
  for (const CertificatePtr& each : home.trust().store().all()) {
    if (each->facts().valid_to.in({}) > home.now() + renewal_period ||
        home.trust().validate(*each, {home.now()}) || has_successor(*each, home.trust()))
      continue;
    concerns.push_back({Concern::Level::note,
                        "ends-soon",
                        {},
                        fmt::format("{} ends at {}, and has no successor here", each->title(),
                                    format_time(each->facts().valid_to)),
                        "have it renewed, and import the new certificate"});
  }
}

}  // namespace

std::string partner_set_hint(const std::string& address, const std::string& options) {
  const bool plain = address.find_first_of(" \"'\\$`&|;<>()*?#~") == std::string::npos;
  std::string quoted;
  for (const char c : address) quoted += c == '\'' ? "'\\''" : std::string(1, c);
  return fmt::format("run `ediseal partner set {} {}`", plain ? address : "'" + quoted + "'",
                     options);
}

std::vector<Concern> check_home(Home& home) {
  Trust& trust = home.trust();
  std::vector<Concern> concerns;
  if (const auto fault = objection_to_store(home))
    concerns.push_back(
        {Concern::Level::problem, "needs-recovery", {}, fault->what(), fault->hint()});
  check_anchors(home, concerns);

  auto ours = find_our_certificates(home, concerns);
  if (ours && needs_own_certificate(home.config(), *ours) &&
      std::ranges::none_of(*ours, [&](const CertificatePtr& each) {
        return !each->facts().authority && !trust.validate(*each, {home.now()});
      })) {
    concerns.push_back({Concern::Level::problem,
                        "no-own-certificate",
                        {},
                        "no key of ours has a valid certificate",
                        "make a key with `ediseal-keys generate`, and add its certificate with "
                        "`ediseal cert import`"});
    ours.reset();
  }
  if (ours) check_signing_keys(home, *ours, concerns);
  for (const auto& [address, settings] : home.config().partners)
    add_concerns(concerns, check_partner(home, address, ours ? &*ours : nullptr));

  for (const StaleList& list : trust.store().stale_lists(home.now())) {
    concerns.push_back({Concern::Level::problem,
                        list.missing ? "missing-list" : "overdue-list",
                        {},
                        list.describe(),
                        "fetch the CA's current list, and run `ediseal cert import` on it"});
  }
  const bool uses_x509 = std::ranges::any_of(trust.store().anchors(), [](const Anchor& anchor) {
    return anchor.certificate->facts().is_x509();
  });
  add_concerns(concerns, check_settings(home.config(), uses_x509));
  note_ends(home, concerns);
  std::ranges::stable_sort(concerns, {}, &Concern::level);
  return concerns;
}

}  // namespace ediseal

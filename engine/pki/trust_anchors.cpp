// The part of Trust that begins and ends the trust in an anchor.

#include <fmt/format.h>

#include <algorithm>

#include "ediseal/edifact/charset.h"
#include "ediseal/engine/base/error.h"
#include "ediseal/engine/pki/bare_key.h"
#include "ediseal/engine/pki/trust.h"
#include "ediseal/engine/store/journal.h"

namespace ediseal {
namespace {

void check_limits(const Certificate& certificate, const AnchorLimits& limits) {
  constexpr std::size_t longest_name = 35;  // 0536 is an..35.
  for (const std::string& address : limits.partners) check_address_form(address);
  if (!limits.name.empty() && !is_bare_key(certificate))
    throw Fault(Fault::Kind::usage, "only a bare key takes a name; a certificate has its own");
  if (limits.name.size() > longest_name || edifact::display(limits.name) != limits.name)
    throw Fault(Fault::Kind::usage, "a key's name has at most 35 printable characters");

  const CertificateFacts& facts = certificate.facts();
  const bool is_root = facts.authority && certificate.names_as_issuer(certificate);
  const bool is_sound = limits.is_open()
                            ? is_root && !limits.own_key
                            : limits.own_key || is_root || (facts.authority && facts.is_x509());
  if (!is_sound)
    throw Fault(Fault::Kind::security,
                "certificate " + facts.reference + " is not a CA's own, self-signed certificate",
                "an issuing CA, or a partner's own certificate or key, is trusted with --partner; "
                "what a trusted CA has signed is added with `ediseal cert import`");
}

void check_own_key(const Certificate& certificate) {
  const CertificateFacts& facts = certificate.facts();
  if (!facts.key)
    throw Fault(Fault::Kind::security,
                "the key is for " + facts.key_description + ", which is not supported");
  if (!facts.use.sign && !facts.use.cipher)
    throw Fault(Fault::Kind::security,
                "certificate " + facts.reference + " is for neither signing nor enciphering");
}

void check_ca_key(const Certificate& authority, const Agreement& how) {
  const CertificateFacts& facts = authority.facts();
  const std::string hint = fmt::format(
      "it was checked under the profile {}; if the CA signs in another way, name that with "
      "--profile, --hash or --min-key-bits",
      how.profile);
  const auto rejection = authority.names_as_issuer(authority)
                             ? check_own_signature(authority, how.scheme)
                             : std::nullopt;
  if (rejection)
    throw Fault(Fault::Kind::security, rejection->reason,
                rejection->code == SecurityError::unsupported_algorithm ? "" : hint);
  if (facts.key && facts.key->strength() < how.scheme.least_key_bits)
    throw Fault(Fault::Kind::security, "the CA's key, " + facts.key_description + ", is too small",
                hint);
}

/// Trusting an anchor once more, such as to change its settings, must not open it to all partners.
void keep_earlier_limits(const AnchorLimits& earlier, AnchorLimits& limits) {
  std::vector<std::string> partners = earlier.partners;
  for (const std::string& address : limits.partners) {
    if (std::ranges::count(partners, address) == 0) partners.push_back(address);
  }
  if (limits.is_open()) limits.own_key = limits.own_key || earlier.own_key;
  if (limits.name.empty()) limits.name = earlier.name;
  limits.partners = std::move(partners);
}

}  // namespace

void Trust::add_anchor(const Certificate& root, const Settings& how_it_signs, Time now) {
  add_anchor(root, how_it_signs, {}, now);
}

Anchor Trust::add_anchor(const Certificate& given, const Settings& how_it_signs,
                         AnchorLimits limits, Time now) {
  const Agreement how = make_agreement({}, how_it_signs);
  keep_earlier_limits(store_.limits_of(given), limits);
  check_limits(given, limits);
  const CertificatePtr own =
      limits.own_key ? given.as_key_of(limits.partners, limits.name) : nullptr;
  const Certificate& certificate = own ? *own : given;
  const CertificateFacts& facts = certificate.facts();
  auto rejection = check_status(certificate);
  if (!rejection) rejection = check_revocation(certificate, {now});
  if (rejection) throw Fault(Fault::Kind::security, rejection->reason);
  if (own) {
    check_own_key(certificate);
  } else {
    check_ca_key(certificate, how);
  }
  const std::string what =
      own ? "the key " + facts.reference
          : fmt::format("the CA {} under the profile {}", facts.owner.id, how.profile);
  const std::string whom =
      limits.is_open() ? "" : fmt::format(" for {} only", fmt::join(limits.partners, ", "));
  database_.transaction([&] {
    store_.add_anchor(certificate, how_it_signs, limits);
    place_anchors();
    Journal(database_).event(
        now, fmt::format("trusted {}{}, fingerprint {}", what, whom, certificate.fingerprint()));
  });
  forget();
  return store_.anchor(certificate).value();
}

void Trust::remove_anchor(const Certificate& root, Time now) {
  database_.transaction([&] {
    store_.remove_anchor(root);
    Journal(database_).event(now, fmt::format("ceased to trust the {} {}, fingerprint {}",
                                              root.facts().authority ? "CA" : "key of",
                                              root.facts().owner.id, root.fingerprint()));
  });
  forget();
}

}  // namespace ediseal

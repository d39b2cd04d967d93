#include "ediseal/engine/pki/standing.h"

#include <fmt/format.h>

#include <algorithm>

#include "ediseal/engine/pki/issuers.h"
#include "ediseal/engine/pki/lookup.h"
#include "ediseal/engine/pki/people.h"

namespace ediseal {
namespace {

bool is_partner_or_also_id(const Certificate& certificate, const Agreement& agreement) {
  return is_of_partner(certificate, agreement) ||
         std::ranges::count(agreement.other_ids, certificate.facts().owner.id) != 0;
}

bool is_listed_office(const Certificate& certificate, const Agreement& agreement) {
  return std::ranges::any_of(agreement.office, [&](const std::string& entry) {
    return office_identifies(entry, certificate);
  });
}

/// Stops a party from becoming entitled by registering, as its ID, a word that `office` has as the
/// name of one of the partner's keys or holders.
std::optional<Rejection> check_office_id(const Certificate& certificate, const Agreement& agreement,
                                         CertificateStore& store) {
  const std::string& id = certificate.facts().owner.id;
  std::vector<CertificatePtr> known = certificates_of(agreement, store);
  for (const std::string& other : agreement.other_ids) {
    for (CertificatePtr& each : store.by_owner(other)) known.push_back(std::move(each));
  }
  for (const std::string& entry : agreement.office) {
    if (certificate.facts().is_x509() || std::ranges::count(meanings_of(entry), id) == 0) continue;
    for (const CertificatePtr& each : known) {
      if (each->facts().owner.id != id && office_describes(entry, *each))
        return not_as_agreed(fmt::format(
            "signed by the party {}, but in `office` that is the name of a key or a holder of {}",
            id, each->facts().owner.id));
    }
  }
  return std::nullopt;
}

/// Nothing unless the anchor is trusted only for other partners.
std::optional<Rejection> check_partner(const Certificate& certificate, const AnchorLimits& limits,
                                       const Agreement& agreement) {
  if (agreement.anyone_may_sign || limits.admits(agreement)) return std::nullopt;
  // The sender may get to read this, so it does not name the other partners.
  return not_as_agreed(fmt::format("certificate {} {} trusted only for other partners",
                                   certificate.reference(),
                                   limits.own_key ? "is" : "is from a CA that is"));
}

}  // namespace

std::optional<Rejection> check_standing(const Certificate& certificate, const Agreement& agreement,
                                        Trust& trust, const ValidationTime& when) {
  if (auto rejection = trust.validate(certificate, when)) return rejection;
  const auto path = trust.issuers_of(certificate);
  if (const auto* rejection = std::get_if<Rejection>(&path)) return *rejection;
  const CaPath& issuers = std::get<0>(path);
  const auto anchor = trust.store().anchor(*issuers.back());
  // Unreachable: a path ends at an anchor, unless another process has just distrusted that.
  if (!anchor) return Rejection{SecurityError::unknown_authority, "its CA is no longer trusted"};
  if (auto rejection = check_partner(certificate, anchor->limits, agreement)) return rejection;
  if (anchor->limits.own_key) return std::nullopt;
  const bool is_own = is_partner_or_also_id(certificate, agreement);
  if (!agreement.anyone_may_sign && (is_own || is_listed_office(certificate, agreement))) {
    // Whoever breaks an old CA's algorithms could otherwise make a strong key in any name.
    if (is_vouched_weakly(certificate, issuers, agreement, trust))
      return not_as_agreed(fmt::format(
          "{} rests on weak algorithms of {}, and strong ones are agreed; have it certified anew, "
          "or accept that this one may be forged, and pin it with `certificates`",
          certificate.title(), issuers.back()->facts().owner.id));
    if (auto rejection = check_issuer(certificate, issuers, agreement, trust, when))
      return rejection;
    if (auto rejection =
            is_own ? std::nullopt : check_office_id(certificate, agreement, trust.store()))
      return rejection;
  }
  return agreement.lists_required ? check_lists(certificate, trust, when) : std::nullopt;
}

bool may_sign_for(const Certificate& certificate, const Agreement& agreement) {
  if (std::ranges::count(agreement.pinned_elsewhere, certificate.fingerprint()) != 0) return false;
  if (!certificate.facts().partners.empty()) return is_of_partner(certificate, agreement);
  return is_partner_or_also_id(certificate, agreement) || is_listed_office(certificate, agreement);
}

}  // namespace ediseal

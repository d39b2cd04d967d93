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

std::optional<Rejection> check_list_for(const Certificate& certificate, const Certificate& issuer,
                                        CertificateStore& store, Time time) {
  std::optional<Time> until;
  for (const ListSeriesPtr& series : store.series_covering(certificate, issuer))
    until = std::max(until, series->current_until(time + tolerated_list_skew));
  if (until && time <= *until) return std::nullopt;
  return not_as_agreed(fmt::format(
      "certificate {} needs a current revocation list of {}, and {}", certificate.reference(),
      issuer.facts().owner.id,
      until ? "a new one was due at " + format_time(*until) : "none that covers it is imported"));
}

}  // namespace

std::optional<Rejection> check_standing(const Certificate& certificate, const Agreement& agreement,
                                        Trust& trust, const ValidationTime& when) {
  if (auto rejection = trust.validate(certificate, when)) return rejection;
  const bool is_own = is_partner_or_also_id(certificate, agreement);
  if (!agreement.anyone_may_sign && (is_own || is_listed_office(certificate, agreement))) {
    const auto path = trust.issuers_of(certificate);
    if (const auto* rejection = std::get_if<Rejection>(&path)) return *rejection;
    const CaPath& issuers = std::get<0>(path);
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

std::optional<Rejection> check_lists(const Certificate& certificate, Trust& trust,
                                     const ValidationTime& when) {
  if (!certificate.facts().is_x509() || trust.store().anchor(certificate)) return std::nullopt;
  const auto path = trust.issuers_of(certificate);
  if (const auto* rejection = std::get_if<Rejection>(&path)) return *rejection;
  const Certificate* below = &certificate;
  for (const CertificatePtr& issuer : std::get<0>(path)) {
    if (auto rejection = check_list_for(*below, *issuer, trust.store(), when.time))
      return rejection;
    below = issuer.get();
  }
  return std::nullopt;
}

bool may_sign_for(const Certificate& certificate, const Agreement& agreement) {
  if (std::ranges::count(agreement.pinned_elsewhere, certificate.fingerprint()) != 0) return false;
  return is_partner_or_also_id(certificate, agreement) || is_listed_office(certificate, agreement);
}

}  // namespace ediseal

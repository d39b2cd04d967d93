#include "ediseal/engine/pki/standing.h"

#include <algorithm>

#include "ediseal/engine/pki/lookup.h"
#include "ediseal/engine/pki/people.h"

namespace ediseal {

std::optional<Rejection> check_standing(const Certificate& certificate,
                                        const Agreement& /*agreement*/, Trust& trust,
                                        const ValidationTime& when) {
  return trust.validate(certificate, when);
}

bool may_sign_for(const Certificate& certificate, const Agreement& agreement) {
  if (std::ranges::count(agreement.pinned_elsewhere, certificate.fingerprint()) != 0) return false;
  return is_of_partner(certificate, agreement) ||
         std::ranges::count(agreement.other_ids, certificate.facts().owner.id) != 0 ||
         std::ranges::any_of(agreement.office, [&](const std::string& entry) {
           return office_identifies(entry, certificate);
         });
}

}  // namespace ediseal

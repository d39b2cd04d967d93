#include "ediseal/engine/signature/quorum.h"

#include <fmt/format.h>
#include <algorithm>

#include "ediseal/engine/pki/people.h"

namespace ediseal {

std::size_t count_signers(const std::vector<CertificatePtr>& certificates,
                          const Agreement& agreement) {
  // Any key will do as the only signer. Whoever works a key that is no person may be any of the
  // other signers, so such a key never adds to them.
  return certificates.empty() ? 0 : std::max<std::size_t>(count_people(certificates, agreement), 1);
}

std::optional<Rejection> check_quorum(const std::vector<const Finding*>& findings,
                                      const Agreement& agreement) {
  if (agreement.signers == 1 && agreement.least_rights == 0) return std::nullopt;
  std::vector<CertificatePtr> entitled;
  for (const Finding* finding : findings) {
    if (finding->certificate &&
        finding->certificate->facts().rights_level >= agreement.least_rights)
      entitled.push_back(finding->certificate);
  }
  const std::size_t people = count_signers(entitled, agreement);
  if (people >= agreement.signers) return std::nullopt;

  std::string reason =
      fmt::format("it must be signed by {} {}{}, and is by {}", agreement.signers,
                  agreement.signers == 1 ? "person" : "different people",
                  agreement.least_rights == 0
                      ? ""
                      : fmt::format(" with rights of level {} or more", agreement.least_rights),
                  people);
  if (entitled.size() > 1 && !std::ranges::all_of(entitled, [&](const CertificatePtr& each) {
        return is_person(*each, agreement);
      }))
    reason += "; an office, a seal or a key that names nobody is no further person";
  return not_as_agreed(std::move(reason));
}

}  // namespace ediseal

// The part of Trust that judges X.509 revocation lists.

#include <fmt/format.h>

#include <algorithm>

#include "ediseal/engine/pki/trust.h"

namespace ediseal {

std::variant<std::vector<CaPath>, Rejection> Trust::signers_of(const RevocationList& list) {
  if (!list.facts().defect.empty()) return Rejection{SecurityError::syntax, list.facts().defect};
  Rejection rejection{SecurityError::unknown_authority,
                      "it is not from a trusted key of " + list.facts().issuer};
  std::vector<CaPath> signers;
  for (const CertificatePtr& issuer : store_.list_signers(list.facts().issuer)) {
    CaPath path = list.names_as_issuer(*issuer) ? path_of(issuer) : CaPath{};
    if (path.empty()) continue;
    if (auto failure = list.check_signature(*issuer, store_.anchor(*path.back())->scheme)) {
      rejection = std::move(*failure);
    } else {
      signers.push_back(std::move(path));
    }
  }
  if (signers.empty()) return rejection;
  std::ranges::stable_sort(signers, {}, [](const CaPath& path) { return path.size(); });
  return signers;
}

CaPath Trust::signer_of_stored(const RevocationList& list) {
  auto signers = signers_of(list);
  if (auto* const found = std::get_if<0>(&signers)) return std::move(found->front());
  // The list was checked when it was stored. Its CA is no longer trusted, but may be so again.
  for (const CertificatePtr& issuer : store_.authorities()) {
    for (const token::Hash hash : {token::Hash::sha1, token::Hash::md5}) {
      if (list.names_as_issuer(*issuer) &&
          !list.check_signature(*issuer, {.hash = hash, .least_key_bits = 0}))
        return {issuer};
    }
  }
  return {};
}

std::optional<Rejection> Trust::validate(const RevocationList& list, const ValidationTime& when) {
  const auto signers = signers_of(list);
  if (const auto* failure = std::get_if<Rejection>(&signers)) return *failure;
  std::optional<Rejection> rejection;
  for (const CaPath& path : std::get<0>(signers)) {
    rejection.reset();
    for (const CertificatePtr& each : path) {
      if (!rejection) rejection = check_revocation(*each, when);
    }
    if (!rejection) break;
  }
  return rejection;
}

std::optional<Rejection> Trust::remark_on(const RevocationList& list, Time now) {
  const RevocationList::Facts& facts = list.facts();
  if (!facts.base.empty() && !store_.has_base_of(list))
    return Rejection{SecurityError::unspecified,
                     "the full list " + facts.base + ", to which it adds, has not been imported"};
  if (facts.next && *facts.next < now)
    return Rejection{SecurityError::certificate_expired,
                     "it is overdue: a newer one was due at " + format_time(*facts.next)};
  auto rejection = validate(list, {now});
  if (rejection) rejection->reason = "its CA's " + rejection->reason;
  return rejection;
}

}  // namespace ediseal

// The part of CertificateStore that finds the revocation lists that are overdue or missing.

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "ediseal/engine/pki/certificate_store.h"
#include "ediseal/engine/pki/x509.h"

namespace ediseal {

std::string StaleList::describe() const {
  const std::string which = scope.empty() ? issuer : fmt::format("{} ({})", issuer, scope);
  return missing
             ? fmt::format("no revocation list of {} has been imported", which)
             : fmt::format("a new revocation list of {} was due at {}", which, format_time(due));
}

bool CertificateStore::is_in_use(const Certificate& certificate, Time now) {
  const auto end = revocation(certificate);
  const bool is_root = certificate.facts().authority && certificate.names_as_issuer(certificate);
  return now <= certificate.facts().valid_to.time && (!end || end->is_hold()) &&
         (!is_root || anchor(certificate));
}

bool CertificateStore::has_full_list(const Certificate& certificate, const Certificate& issuer) {
  return std::ranges::any_of(series_covering(certificate), [&](const Coverage& each) {
    return each.series->newest_full() != nullptr &&
           std::ranges::any_of(list_signers(each.series->issuer), [&](const CertificatePtr& key) {
             return key->facts().key_id == each.series->signer && may_list_for(*key, issuer);
           });
  });
}

std::vector<StaleList> CertificateStore::stale_lists(Time now) {
  // A key that has ended signs no more lists, so none is awaited from it.
  std::vector<CertificatePtr> issuers = authorities();
  std::erase_if(issuers, [&](const CertificatePtr& each) {
    return !each->facts().is_x509() || !is_in_use(*each, now);
  });
  std::vector<StaleList> stale;
  if (issuers.empty()) return stale;

  for (const ListSeriesPtr& series : list_series()) {
    const StoredList* const full = series->newest_full();
    const bool is_awaited =
        std::ranges::any_of(list_signers(series->issuer), [&](const CertificatePtr& each) {
          return each->facts().key_id == series->signer && is_in_use(*each, now);
        });
    if (is_awaited && full != nullptr && full->next && *full->next < now)
      stale.push_back({series->issuer, *full->next, describe_point(series->point)});
  }

  std::set<std::pair<std::string, std::string>> reported;
  for (const CertificatePtr& certificate : all()) {
    const CertificateFacts& facts = certificate->facts();
    if (!facts.is_x509() || anchor(*certificate) || !is_in_use(*certificate, now)) continue;
    const std::string address = crl_address(*certificate);
    bool has_issuer = false;
    bool has_list = false;
    for (const CertificatePtr& issuer : issuers) {
      if (address.empty() || !certificate->names_as_issuer(*issuer)) continue;
      has_issuer = true;
      has_list = has_list || has_full_list(*certificate, *issuer);
    }
    if (has_issuer && !has_list && reported.emplace(facts.issuer.id, address).second)
      stale.push_back({facts.issuer.id, facts.valid_from.time, address, true});
  }
  std::ranges::stable_sort(stale, {}, &StaleList::issuer);
  return stale;
}

}  // namespace ediseal

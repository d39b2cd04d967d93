#include "ediseal/engine/pki/bundle_check.h"

#include <algorithm>
#include <set>
#include <tuple>

#include "ediseal/engine/base/error.h"
#include "ediseal/engine/pki/standing.h"

namespace ediseal {
namespace {

void copy_trust(CertificateStore& from, CertificateStore& to, const Bundle& of_interest) {
  for (const Anchor& anchor : from.anchors()) to.add_anchor(*anchor.certificate, anchor.settings);
  Bundle concerned{from.authorities()};
  for (const CertificatePtr& authority : concerned.certificates) to.add(*authority);
  concerned.add(of_interest);
  for (const CertificatePtr& certificate : concerned.certificates) {
    if (const auto revocation = from.revocation(*certificate))
      to.add_revocation(certificate->revocation_key(), *revocation, {});
  }
}

/// The lists that say whether revocations were current at that time.
Bundle lists_as_of(Time time, CertificateStore& store) {
  Bundle found;
  for (const ListSeriesPtr& series : store.list_series()) {
    const StoredList* const full = series->newest_full(time + tolerated_list_skew);
    for (const StoredList& list : series->lists) {
      if (full == nullptr) break;
      if (&list != full && (list.issued > time + tolerated_list_skew || !list.adds_to(*full)))
        continue;
      found.lists.push_back(store.load_list(list.fingerprint));
      if (&list == full) break;
    }
  }
  return found;
}

template <class Item>
std::optional<Rejection> check_signature_alone(const Item& item, CertificateStore& store,
                                               const Scheme& scheme) {
  std::vector<CertificatePtr> issuers = store.authorities();
  for (const Anchor& anchor : store.anchors()) issuers.push_back(anchor.certificate);
  std::optional<Rejection> rejection =
      Rejection{SecurityError::unknown_authority, "it names another issuer"};
  for (const CertificatePtr& issuer : issuers) {
    // If only one issuer is given, it is tried whatever its name, since the user then asks only
    // whether its key signed.
    if (!item.names_as_issuer(*issuer) && store.all().size() > 1) continue;
    const auto anchor = store.anchor(*issuer);
    rejection = item.check_signature(*issuer, anchor ? anchor->scheme : scheme);
    if (!rejection) break;
  }
  return rejection;
}

std::optional<Rejection> check_list(const RevocationList& list, Trust& trust,
                                    const ValidationTime& when) {
  if (auto rejection = trust.validate(list, when)) return rejection;
  const RevocationList::Facts& facts = list.facts();
  if (when.time < facts.issued)
    return Rejection{SecurityError::certificate_not_yet_valid,
                     "it was issued only at " + format_time(facts.issued)};
  if (facts.next && when.time > *facts.next)
    return Rejection{SecurityError::certificate_expired,
                     "a newer one was due at " + format_time(*facts.next)};
  return std::nullopt;
}

}  // namespace

std::optional<Imported> apply_revocations(const Bundle& revocations, Trust& trust, Time now) {
  using enum Imported::Outcome;
  const std::vector<Imported> results = trust.import(revocations, now);
  std::set<std::tuple<std::string, Time, RevocationList::Entry::Kind>> applied;
  for (const Imported& item : results) {
    if (!item.list || item.outcome == skipped) continue;
    for (const RevocationList::Entry& entry : item.list->facts().entries)
      applied.emplace(entry.revocation_key, entry.since, entry.kind);
  }
  const auto is_applied = [&](const RevocationList::Entry& entry) {
    return applied.contains({entry.revocation_key, entry.since, entry.kind});
  };
  for (const Imported& item : results) {
    // The list of a CA's other key may be left out only if it says nothing new.
    if (item.outcome == refused ||
        (item.outcome == skipped && !std::ranges::all_of(item.list->facts().entries, is_applied)))
      return item;
  }
  trust.store().fix_revocations();
  return std::nullopt;
}

std::vector<Imported> check_bundle(const Bundle& bundle, const BundleCheckOptions& how,
                                   Trust* home) {
  const std::unique_ptr<Database> database = open_sqlite({});
  Trust trust(*database);
  if (home != nullptr) copy_trust(home->store(), trust.store(), bundle);
  Bundle revocations{.lists = how.issuers.lists};
  for (const CertificatePtr& issuer : how.issuers.certificates) {
    if (issuer->facts().status != edifact::Status::valid) {
      revocations.certificates.push_back(issuer);
    } else if (issuer->facts().authority || how.signature_only) {
      trust.store().add_anchor(*issuer, how.settings);
    }
  }
  if (!how.signature_only) trust.import({bundle.certificates}, how.when.time);
  if (const auto failed = apply_revocations(revocations, trust, how.when.time))
    throw Fault(Fault::Kind::security, failed->title() + ": " + failed->rejection->reason);

  const Agreement terms = make_agreement({}, how.settings);
  const Scheme& scheme = terms.scheme;
  std::vector<Imported> results;
  for (const CertificatePtr& certificate : bundle.certificates) {
    results.push_back({.certificate = certificate,
                       .rejection = how.signature_only
                                        ? check_signature_alone(*certificate, trust.store(), scheme)
                                        : trust.validate(*certificate, how.when)});
  }
  if (terms.lists_required && !how.signature_only) {
    // The home's revocations were applied above. Its lists are needed only for their dates.
    if (home != nullptr) trust.import(lists_as_of(how.when.time, home->store()), how.when.time);
    for (Imported& result : results) {
      if (!result.rejection) result.rejection = check_lists(*result.certificate, trust, how.when);
    }
  }
  for (const RevocationListPtr& list : bundle.lists) {
    results.push_back({.rejection = how.signature_only
                                        ? check_signature_alone(*list, trust.store(), scheme)
                                        : check_list(*list, trust, how.when),
                       .list = list});
  }
  return results;
}

}  // namespace ediseal

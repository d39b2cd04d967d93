#include "ediseal/engine/pki/bundle_check.h"

#include <algorithm>
#include <set>
#include <tuple>

#include "ediseal/engine/base/error.h"
#include "ediseal/engine/pki/standing.h"
#include "ediseal/engine/pki/x509.h"

namespace ediseal {
namespace {

void copy_trust(CertificateStore& from, CertificateStore& to, const Bundle& of_interest) {
  for (const Anchor& anchor : from.anchors())
    to.add_anchor(*anchor.certificate, anchor.settings, anchor.limits);
  Bundle concerned{from.authorities()};
  for (const ListSeriesPtr& series : from.list_series())
    concerned.add({from.list_signers(series->issuer)});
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

bool is_other_issuer_of(const Certificate& below, const Certificate& above) {
  return below.fingerprint() != above.fingerprint() && below.names_as_issuer(above);
}

/// Makes trust anchors of the given issuers, except for X.509 ones that are below another of them.
/// It returns those, for the caller to import, so that the whole path is checked.
Bundle trust_issuers(const BundleCheckOptions& how, CertificateStore& store) {
  const Scheme scheme = make_agreement({}, how.settings).scheme;
  Bundle below;
  for (const CertificatePtr& issuer : how.issuers.certificates) {
    if (issuer->facts().status != edifact::Status::valid) continue;
    const bool is_below = !how.signature_only && issuer->facts().is_x509() &&
                          std::ranges::any_of(how.issuers.certificates,
                                              [&](const CertificatePtr& other) {
                                                return is_other_issuer_of(*issuer, *other);
                                              }) &&
                          check_own_signature(*issuer, scheme);
    if (is_below) {
      below.certificates.push_back(issuer);
    } else if (issuer->facts().authority || how.signature_only) {
      store.add_anchor(*issuer, how.settings);
    }
  }
  return below;
}

/// Leaves out the lists whose issuers no certificate at hand names, since they can revoke none.
void drop_unrelated(std::vector<RevocationListPtr>& lists, const Bundle& at_hand) {
  std::set<std::string> names;
  for (const CertificatePtr& each : at_hand.certificates) {
    names.insert(comparable_name(each->facts().issuer.id));
    for (const std::string& name : list_issuers_named_by(*each))
      names.insert(comparable_name(name));
  }
  std::erase_if(lists, [&](const RevocationListPtr& list) {
    return !names.contains(comparable_name(list->facts().issuer));
  });
}

std::optional<Rejection> check_certificate(const Certificate& certificate, const Bundle& bundle,
                                           Trust& trust, const ValidationTime& when) {
  if (auto rejection = trust.validate(certificate, when)) return rejection;
  const bool is_last_ca =
      certificate.facts().authority && certificate.facts().is_x509() &&
      !trust.store().anchor(certificate) &&
      std::ranges::none_of(bundle.certificates, [&](const CertificatePtr& each) {
        return is_other_issuer_of(*each, certificate);
      });
  if (!is_last_ca) return std::nullopt;
  return check_as_end_of_path(certificate, std::get<CaPath>(trust.issuers_of(certificate)));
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
  const Agreement terms = make_agreement({}, how.settings);
  Bundle revocations = how.issuers;
  std::erase_if(revocations.certificates, [](const CertificatePtr& each) {
    return each->facts().status == edifact::Status::valid;
  });
  Bundle at_hand = trust_issuers(how, trust.store());
  at_hand.add({bundle.certificates});
  if (!how.signature_only) trust.import(at_hand, how.when.time);
  // Where each step must have its list, one that was given by mistake cannot pass for it.
  if (terms.lists_required) {
    at_hand.add({trust.store().all()});
    drop_unrelated(revocations.lists, at_hand);
  }
  if (const auto failed = apply_revocations(revocations, trust, how.when.time))
    throw Fault(Fault::Kind::security, failed->title() + ": " + failed->rejection->reason);

  const Scheme& scheme = terms.scheme;
  std::vector<Imported> results;
  for (const CertificatePtr& certificate : bundle.certificates) {
    results.push_back(
        {.certificate = certificate,
         .rejection = how.signature_only
                          ? check_signature_alone(*certificate, trust.store(), scheme)
                          : check_certificate(*certificate, bundle, trust, how.when)});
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

// The part of Trust that takes in certificates, notices of revocation and revocation lists.

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "ediseal/engine/pki/trust.h"
#include "ediseal/engine/store/journal.h"

namespace ediseal {
namespace {

/// Marks a list from an unknown CA key as skipped, not refused, if a list of the same issuer was
/// accepted. A CA publishes a list from each of its keys, and a subject may trust only one of them.
void skip_other_keys(std::vector<Imported>& results) {
  using enum Imported::Outcome;
  std::set<std::string> served;
  for (const Imported& item : results) {
    if (item.list && item.outcome != refused) served.insert(item.list->facts().issuer);
  }
  for (Imported& item : results) {
    if (item.list && item.outcome == refused &&
        item.rejection->code == SecurityError::unknown_authority &&
        served.contains(item.list->facts().issuer))
      item.outcome = skipped;
  }
}

}  // namespace

std::string_view name(Imported::Outcome outcome) {
  static constexpr std::array words{"added", "already known", "revoked", "refused", "skipped"};
  return words.at(static_cast<std::size_t>(outcome));
}

std::string Imported::title() const { return list ? list->title() : certificate->title(); }

std::vector<Imported> Trust::import(const Bundle& bundle, Time now) {
  using enum Imported::Outcome;
  std::vector<Imported> results;
  for (const CertificatePtr& certificate : bundle.certificates)
    results.push_back({certificate, refused});
  try {
    database_.transaction([&] {
      import_certificates(results, now);
      for (const RevocationListPtr& list : bundle.lists) results.push_back(import_list(list, now));
      skip_other_keys(results);
      for (Imported& item : results) {
        if (item.outcome == known || item.outcome == skipped) continue;
        if (item.outcome == added && item.certificate)
          item.rejection = validate(*item.certificate, {now});
        Journal(database_).event(
            now,
            fmt::format("{}: {}, fingerprint {}", item.title(), name(item.outcome),
                        item.list ? item.list->fingerprint() : item.certificate->fingerprint()));
      }
    });
  } catch (...) {
    forget();
    throw;
  }
  return results;
}

void Trust::import_certificates(std::vector<Imported>& results, Time now) {
  using enum Imported::Outcome;
  // A CA's certificate may come after those that it signed, so each newly added CA gives the
  // refused items another try.
  for (std::size_t round = 0, new_authorities = 1; new_authorities != 0 && round <= max_path_length;
       ++round) {
    new_authorities = 0;
    for (Imported& item : results) {
      if (item.outcome != refused) continue;
      item = import_one(item.certificate, now);
      if (item.outcome != added || !item.certificate->facts().authority) continue;
      ++new_authorities;
      forget();
    }
  }
}

Imported Trust::import_one(const CertificatePtr& certificate, Time now) {
  using enum Imported::Outcome;
  const Path path = issuers_of(*certificate);
  if (const auto* rejection = std::get_if<Rejection>(&path))
    return {certificate, refused, *rejection};
  if (certificate->facts().status != edifact::Status::valid)
    return import_notice(certificate, *std::get<0>(path).front(), now);
  if (store_.add(*certificate)) return {certificate, added};
  return {certificate, known, validate(*certificate, {now})};
}

Imported Trust::import_notice(const CertificatePtr& notice, const Certificate& signer, Time now) {
  using enum Imported::Outcome;
  // A revoked CA key cannot revoke. Otherwise a thief of that key could revoke what the CA's next
  // key signs.
  if (auto rejection = check_revocation(signer, {now}))
    return {notice, known, std::move(rejection)};
  const CertificateFacts& facts = notice->facts();
  const Revocation revocation{facts.status, facts.revoked_at ? facts.revoked_at->in({}) : now};
  const bool news = store_.add_revocation(notice->revocation_key(), revocation, notice->encoded());
  // Store the notice if we never had the certificate itself, so that messages signed under it are
  // rejected as revoked (code 8) and not as unknown (code 9).
  if (std::ranges::none_of(store_.by_reference(facts.reference), [&](const CertificatePtr& other) {
        return other->revocation_key() == notice->revocation_key();
      }))
    store_.add(*notice);
  return {notice, news ? revoked : known, validate(*notice, {now})};
}

Imported Trust::import_list(const RevocationListPtr& list, Time now) {
  using enum Imported::Outcome;
  if (auto rejection = validate(*list, {now}))
    return {nullptr, refused, std::move(rejection), list};
  const auto marked = store_.add_list(*list);
  Imported imported{nullptr, marked ? added : known, std::nullopt, list, marked.value_or(0)};
  if (!list->facts().base.empty() && !store_.has_base_of(*list)) {
    imported.rejection = {
        SecurityError::unspecified,
        "the full list " + list->facts().base + ", to which it adds, has not been imported"};
  }
  return imported;
}

}  // namespace ediseal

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

/// The stored forms of one certificate: itself, or a notice of its revocation.
std::vector<CertificatePtr> stored_forms_of(const Certificate& certificate,
                                            CertificateStore& store) {
  std::vector<CertificatePtr> forms = store.by_reference(certificate.reference());
  std::erase_if(forms, [key = certificate.revocation_key()](const CertificatePtr& other) {
    return other->revocation_key() != key;
  });
  return forms;
}

bool is_revocation_notice(const CertificatePtr& certificate) {
  return certificate->facts().status != edifact::Status::valid;
}

/// A notice is stored if we never had the certificate itself, so that messages signed under it are
/// rejected as revoked (code 8) and not as unknown (code 9). Which notice that is must not depend
/// on the order in which they came.
void keep_as_stand_in(const Certificate& notice, CertificateStore& store) {
  const auto rank = [](const Certificate& each) {
    return std::pair(each.facts().status != edifact::Status::revoked, each.fingerprint());
  };
  const std::vector<CertificatePtr> forms = stored_forms_of(notice, store);
  for (const CertificatePtr& form : forms) {
    if (!is_revocation_notice(form) || rank(*form) <= rank(notice)) return;
  }
  for (const CertificatePtr& form : forms) store.remove_stand_in(*form);
  store.add(notice);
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
      if (!results.empty()) forget();
      import_certificates(results, now);
      follow_links();
      for (const RevocationListPtr& list : bundle.lists) results.push_back(import_list(list));
      skip_other_keys(results);
      for (Imported& item : results) {
        if (item.list && (item.outcome == added || item.outcome == known))
          item.rejection = remark_on(*item.list, now);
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
      forget_paths();
    }
  }
}

Imported Trust::import_one(const CertificatePtr& certificate, Time now) {
  using enum Imported::Outcome;
  const Path path = issuers_of(*certificate);
  if (const auto* rejection = std::get_if<Rejection>(&path))
    return {certificate, refused, *rejection};
  // No CA has vouched for a partner's own key, so there is nothing to add to it.
  if (!std::get<0>(path).front()->facts().partners.empty())
    return {certificate, known, validate(*certificate, {now})};
  if (is_revocation_notice(certificate)) return import_notice(certificate, std::get<0>(path), now);
  for (const CertificatePtr& form : stored_forms_of(*certificate, store_)) {
    if (is_revocation_notice(form)) store_.remove_stand_in(*form);
  }
  store_.add_valid_copy(*certificate, std::get<0>(path));
  if (store_.add_among_many(certificate)) return {certificate, added};
  return {certificate, known, validate(*certificate, {now})};
}

Imported Trust::import_notice(const CertificatePtr& notice, const CaPath& signer, Time now) {
  using enum Imported::Outcome;
  const std::vector<CertificatePtr> forms = stored_forms_of(*notice, store_);
  const Certificate& subject = forms.empty() ? *notice : *forms.front();
  const CertificateFacts& facts = notice->facts();
  const auto before = store_.revocation(subject);
  store_.add_notice(*notice, {facts.status, facts.revoked_at ? facts.revoked_at->in({}) : now},
                    signer);
  keep_as_stand_in(*notice, store_);
  const auto after = store_.revocation(subject);
  if (!after) return {notice, known, check_revocation(*signer.front(), {now})};
  return {notice, after != before ? revoked : known, validate(*notice, {now})};
}

Imported Trust::import_list(const RevocationListPtr& list) {
  using enum Imported::Outcome;
  auto signers = signers_of(*list);
  if (auto* rejection = std::get_if<Rejection>(&signers))
    return {nullptr, refused, std::move(*rejection), list};
  const auto marked = store_.add_list(*list, std::get<0>(signers).front());
  return {nullptr, marked ? added : known, std::nullopt, list, marked.value_or(0)};
}

}  // namespace ediseal

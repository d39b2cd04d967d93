#include "ediseal/engine/pki/trust.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "ediseal/engine/error.h"
#include "ediseal/engine/store/journal.h"

namespace ediseal {
namespace {

constexpr std::size_t most_cached_paths = 4096;

std::optional<Rejection> check_period(const Certificate& certificate, const When& when) {
  const CertificateFacts& facts = certificate.facts();
  if (when.time < facts.valid_from.in(when.zone)) {
    return Rejection{SecurityError::certificate_not_yet_valid,
                     fmt::format("certificate {} is not valid before {}", facts.reference,
                                 format_time(facts.valid_from))};
  }
  if (when.time > facts.valid_to.in(when.zone)) {
    return Rejection{
        SecurityError::certificate_expired,
        fmt::format("certificate {} expired at {}", facts.reference, format_time(facts.valid_to))};
  }
  return std::nullopt;
}

std::optional<Rejection> check_status(const Certificate& certificate) {
  const edifact::Status status = certificate.facts().status;
  if (status == edifact::Status::valid) return std::nullopt;
  return Rejection{
      status == edifact::Status::expired ? SecurityError::certificate_expired
                                         : SecurityError::certificate_revoked,
      fmt::format("certificate {} is marked as {}", certificate.reference(), name(status))};
}

}  // namespace

std::string_view name(Imported::Outcome outcome) {
  static constexpr std::array words{"added", "already known", "revoked", "refused"};
  return words.at(static_cast<std::size_t>(outcome));
}

std::optional<Rejection> Trust::validate(const Certificate& certificate, const When& when) {
  if (auto rejection = check_period(certificate, when)) return rejection;
  if (auto rejection = check_status(certificate)) return rejection;
  if (auto rejection = check_revocation(certificate, when)) return rejection;
  const Path path = issuers_of(certificate);
  if (const auto* rejection = std::get_if<Rejection>(&path)) return *rejection;
  // A CA that has expired still vouches for what it signed; one that is revoked does not.
  for (const CertificatePtr& issuer : std::get<0>(path)) {
    if (auto rejection = check_revocation(*issuer, when)) {
      rejection->reason = fmt::format("certificate {} is void: its CA's {}",
                                      certificate.reference(), rejection->reason);
      return rejection;
    }
  }
  if (!certificate.facts().key) {
    return Rejection{SecurityError::unsupported_algorithm,
                     fmt::format("certificate {} has a key for {}, which is not supported",
                                 certificate.reference(), certificate.facts().key_description)};
  }
  return std::nullopt;
}

std::optional<Rejection> Trust::check_revocation(const Certificate& certificate, const When& when) {
  const auto revocation = store_.revocation(certificate);
  if (!revocation || (when.archived && when.time < revocation->since)) return std::nullopt;
  return Rejection{SecurityError::certificate_revoked,
                   fmt::format("certificate {} is {} since {}", certificate.reference(),
                               name(revocation->status), format_time(revocation->since))};
}

Trust::Path Trust::issuers_of(const Certificate& certificate) {
  const std::scoped_lock lock(mutex_);
  if (const auto cached = paths_.find(certificate.fingerprint()); cached != paths_.end()) {
    return cached->second;
  }
  if (paths_.size() >= most_cached_paths) paths_.clear();
  return paths_.emplace(certificate.fingerprint(), find_path(certificate)).first->second;
}

Trust::Path Trust::find_path(const Certificate& certificate) {
  const Identity& issuer = certificate.facts().issuer;
  Rejection rejection{
      SecurityError::unknown_authority,
      fmt::format("certificate {} is from the key {} of {}, which is not a trusted CA",
                  certificate.reference(), issuer.key_name, issuer.id)};
  for (const Anchor& anchor : store_.anchors()) {
    if (!certificate.names_as_issuer(*anchor.certificate)) continue;
    const auto failure = certificate.check_signature(*anchor.certificate, anchor.scheme);
    if (!failure) return std::vector{anchor.certificate};
    rejection = *failure;
  }
  return rejection;
}

void Trust::add_anchor(const Certificate& root, const Settings& how_it_signs, Time now) {
  const Agreement how = make_agreement({}, how_it_signs);
  const CertificateFacts& facts = root.facts();
  const auto refuse = [](const std::string& cause, const std::string& hint = {}) {
    return Fault(Fault::Kind::security, cause, hint);
  };
  if (!facts.authority || !root.names_as_issuer(root)) {
    throw refuse("certificate " + facts.reference + " is not a CA's own, self-signed certificate",
                 "a subject's certificate is added with `ediseal cert import`");
  }
  if (const auto rejection = check_status(root)) throw refuse(rejection->reason);
  const std::string hint = fmt::format(
      "it was checked under the profile {}; if the CA signs in another way, name that with "
      "--profile",
      how.profile);
  if (const auto rejection = root.check_signature(root, how.scheme))
    throw refuse(rejection->reason, hint);
  if (facts.key->bits() < how.scheme.least_key_bits) {
    throw refuse("the CA's key, " + facts.key_description + ", is too small", hint);
  }
  database_.transaction([&] {
    store_.add_anchor(root, how_it_signs);
    Journal(database_).event(
        now, fmt::format("trusted the CA {} under the profile {}, fingerprint {}", facts.owner.id,
                         how.profile, root.fingerprint()));
  });
  forget();
}

std::vector<Imported> Trust::import(const Bundle& bundle, Time now) {
  std::vector<Imported> results;
  database_.transaction([&] {
    for (const CertificatePtr& certificate : bundle.certificates) {
      const Imported& imported = results.emplace_back(import_one(certificate, now));
      if (imported.outcome == Imported::Outcome::known) continue;
      Journal(database_).event(
          now, fmt::format("certificate {} of {}: {}, fingerprint {}", certificate->reference(),
                           certificate->facts().owner.id, name(imported.outcome),
                           certificate->fingerprint()));
    }
  });
  return results;
}

Imported Trust::import_one(const CertificatePtr& certificate, Time now) {
  using enum Imported::Outcome;
  const Path path = issuers_of(*certificate);
  if (const auto* rejection = std::get_if<Rejection>(&path))
    return {certificate, refused, *rejection};
  const CertificateFacts& facts = certificate->facts();
  if (facts.status != edifact::Status::valid) {
    const Revocation revocation{facts.status, facts.revoked_at ? facts.revoked_at->in({}) : now};
    const bool news =
        store_.add_revocation(certificate->revocation_key(), revocation, certificate->encoded());
    // Kept for those who never had the original, so that its messages are code 8 and not code 9.
    const auto same = store_.by_reference(facts.reference);
    if (std::ranges::none_of(same, [&](const CertificatePtr& other) {
          return other->revocation_key() == certificate->revocation_key();
        })) {
      store_.add(*certificate);
    }
    return {certificate, news ? revoked : known, check_status(*certificate)};
  }
  const bool is_new = store_.add(*certificate);
  return {certificate, is_new ? added : known, validate(*certificate, {now})};
}

void Trust::forget() {
  store_.forget();
  const std::scoped_lock lock(mutex_);
  paths_.clear();
}

}  // namespace ediseal

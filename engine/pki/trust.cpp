#include "ediseal/engine/pki/trust.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "ediseal/engine/base/error.h"
#include "ediseal/engine/store/journal.h"

namespace ediseal {
namespace {

constexpr std::size_t most_cached_paths = 4096;

std::optional<Rejection> check_period(const Certificate& certificate, const ValidationTime& when) {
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

std::optional<Rejection> check_strength(const Certificate& certificate, const Certificate& issuer,
                                        const Scheme& scheme) {
  const token::PublicKeyPtr& key = issuer.facts().key;
  if (!key || key->strength() >= scheme.least_key_bits) return std::nullopt;
  return Rejection{
      SecurityError::wrong_certificate_signature,
      fmt::format("certificate {} is signed with a weak key, {}, which needs min-key-bits = {}",
                  certificate.reference(), key->description(), key->strength())};
}

}  // namespace

Trust::Trust(Database& database) : database_(database), store_(database) {
  place_anchors();
  store_.adopt_lists([this](const RevocationList& list) { return signer_of_stored(list); });
  forget();
}

std::optional<Rejection> Trust::validate(const Certificate& certificate,
                                         const ValidationTime& when) {
  if (auto rejection = check_period(certificate, when)) return rejection;
  if (auto rejection = check_status(certificate)) return rejection;
  if (auto rejection = check_revocation(certificate, when)) return rejection;
  const Path path = issuers_of(certificate);
  if (const auto* rejection = std::get_if<Rejection>(&path)) return *rejection;
  // In 94W a certificate stays valid after its CA's certificate has expired. In X.509 it does not
  // (RFC 5280, 6.1.3).
  for (const CertificatePtr& issuer : std::get<0>(path)) {
    auto rejection = check_revocation(*issuer, when);
    if (!rejection && certificate.facts().is_x509()) rejection = check_period(*issuer, when);
    if (rejection) {
      rejection->reason = fmt::format("certificate {} is void: its CA's {}",
                                      certificate.reference(), rejection->reason);
      return rejection;
    }
  }
  if (!certificate.facts().key && !certificate.facts().authority) {
    return Rejection{SecurityError::unsupported_algorithm,
                     fmt::format("certificate {} has a key for {}, which is not supported",
                                 certificate.reference(), certificate.facts().key_description)};
  }
  return std::nullopt;
}

std::optional<Rejection> Trust::check_revocation(const Certificate& certificate,
                                                 const ValidationTime& when) {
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
  std::set<std::string> tried{certificate.fingerprint()};
  Path path = find_path(certificate, tried, 1);
  if (const auto* issuers = std::get_if<0>(&path)) {
    if (auto rejection = certificate.check_path(*issuers)) path = std::move(*rejection);
  }
  // A rejection quotes the certificate, so anyone may choose its size.
  constexpr std::size_t longest_cached = 1024;
  if (const auto* rejection = std::get_if<1>(&path);
      rejection != nullptr && rejection->reason.size() > longest_cached)
    return path;
  return paths_.emplace(certificate.fingerprint(), std::move(path)).first->second;
}

CaPath Trust::path_of(const CertificatePtr& authority) {
  if (store_.anchor(*authority)) return {authority};
  Path path = issuers_of(*authority);
  auto* const above = std::get_if<CaPath>(&path);
  if (above == nullptr) return {};
  above->insert(above->begin(), authority);
  return std::move(*above);
}

Trust::Path Trust::find_path(const Certificate& certificate, std::set<std::string>& tried,
                             std::size_t depth) {
  const Identity& issuer = certificate.facts().issuer;
  Rejection rejection{
      SecurityError::unknown_authority,
      fmt::format("certificate {} is from {}{}, which is not a trusted CA", certificate.reference(),
                  issuer.key_name.empty() ? "" : "the key " + issuer.key_name + " of ", issuer.id)};
  std::vector<CertificatePtr> candidates = store_.authorities();
  // If a CA was certified more than once, try first the certificate that ends last, as it is the
  // likeliest to be valid.
  std::ranges::stable_sort(candidates, std::greater(),
                           [](const CertificatePtr& each) { return each->facts().valid_to.time; });
  for (const CertificatePtr& candidate : candidates) {
    if (!certificate.names_as_issuer(*candidate)) continue;
    std::vector<CertificatePtr> issuers{candidate};
    if (!store_.anchor(*candidate)) {
      // Only X.509 has CAs between the anchor and the subject.
      if (!candidate->facts().is_x509() || !tried.insert(candidate->fingerprint()).second) continue;
      if (depth == max_path_length)
        return Rejection{
            SecurityError::unknown_authority,
            fmt::format("the path has more than the limit of {} CAs", max_path_length)};
      const Path above = find_path(*candidate, tried, depth + 1);
      if (const auto* failure = std::get_if<Rejection>(&above)) {
        rejection = *failure;
        continue;
      }
      issuers.insert(issuers.end(), std::get<0>(above).begin(), std::get<0>(above).end());
    }
    const Scheme scheme = store_.anchor(*issuers.back())->scheme;
    auto failure = certificate.check_signature(*candidate, scheme);
    if (!failure) failure = check_strength(certificate, *candidate, scheme);
    if (!failure) return issuers;
    rejection = *failure;
  }
  return rejection;
}

bool Trust::rests_on_weak_algorithms(const Certificate& certificate, const CaPath& issuers) {
  const auto anchor = store_.anchor(*issuers.back());
  if (!anchor || anchor->scheme.is_strong()) return !anchor;
  const std::scoped_lock lock(mutex_);
  if (const auto cached = weak_paths_.find(certificate.fingerprint()); cached != weak_paths_.end())
    return cached->second;
  if (weak_paths_.size() >= most_cached_paths) weak_paths_.clear();
  // The CA may use weak algorithms. Whether it has done so shows when the path is checked without.
  const Scheme strong{.padding = anchor->scheme.padding};
  bool weak = !strong.is_strong() || issuers.back()->check_signature(*issuers.back(), strong);
  const Certificate* below = &certificate;
  for (const CertificatePtr& issuer : issuers) {
    weak =
        weak || below->check_signature(*issuer, strong) || check_strength(*below, *issuer, strong);
    below = issuer.get();
  }
  return weak_paths_[certificate.fingerprint()] = weak;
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
  if (const auto rejection = check_revocation(root, {now})) throw refuse(rejection->reason);
  const std::string hint = fmt::format(
      "it was checked under the profile {}; if the CA signs in another way, name that with "
      "--profile",
      how.profile);
  if (const auto rejection = root.check_signature(root, how.scheme))
    throw refuse(rejection->reason, hint);
  if (facts.key && facts.key->strength() < how.scheme.least_key_bits) {
    throw refuse("the CA's key, " + facts.key_description + ", is too small", hint);
  }
  database_.transaction([&] {
    store_.add_anchor(root, how_it_signs);
    place_anchors();
    Journal(database_).event(
        now, fmt::format("trusted the CA {} under the profile {}, fingerprint {}", facts.owner.id,
                         how.profile, root.fingerprint()));
  });
  forget();
}

void Trust::remove_anchor(const Certificate& root, Time now) {
  database_.transaction([&] {
    store_.remove_anchor(root);
    Journal(database_).event(now, fmt::format("ceased to trust the CA {}, fingerprint {}",
                                              root.facts().owner.id, root.fingerprint()));
  });
  forget();
}

std::vector<Checked> Trust::recheck(Time now) {
  forget();
  std::vector<Checked> results;
  for (const CertificatePtr& certificate : store_.all())
    results.push_back({certificate, validate(*certificate, {now})});
  const auto valid =
      std::ranges::count_if(results, [](const Checked& each) { return !each.rejection; });
  Journal(database_).event(
      now, fmt::format("rechecked the certificates: {} of {} are valid", valid, results.size()));
  return results;
}

void Trust::forget() {
  store_.forget();
  const std::scoped_lock lock(mutex_);
  paths_.clear();
  weak_paths_.clear();
}

}  // namespace ediseal

#include "ediseal/engine/pki/trust.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "ediseal/engine/pki/bare_key.h"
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

std::optional<Rejection> check_strength(const Certificate& certificate, const Certificate& issuer,
                                        const Scheme& scheme) {
  const token::PublicKeyPtr& key = issuer.facts().key;
  if (!key || key->strength() >= scheme.least_key_bits) return std::nullopt;
  return Rejection{
      SecurityError::wrong_certificate_signature,
      fmt::format("certificate {} is signed with a weak key, {}, which needs min-key-bits = {}",
                  certificate.reference(), key->description(), key->strength())};
}

std::optional<Rejection> check_link(const Certificate& certificate, const Certificate& issuer,
                                    const Scheme& scheme) {
  auto failure = certificate.fingerprint() == issuer.fingerprint()
                     ? check_own_signature(certificate, scheme)
                     : certificate.check_signature(issuer, scheme);
  return failure ? failure : check_strength(certificate, issuer, scheme);
}

}  // namespace

std::optional<Rejection> check_own_signature(const Certificate& root, Scheme scheme) {
  auto rejection = root.check_signature(root, scheme);
  if (!rejection || !root.facts().is_x509()) return rejection;
  for (const token::Hash hash : {token::Hash::sha1, token::Hash::md5}) {
    scheme.hash = hash;
    if (!root.check_signature(root, scheme)) return std::nullopt;
  }
  return rejection;
}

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

std::optional<Rejection> Trust::check_status(const Certificate& certificate) {
  const edifact::Status status = certificate.facts().status;
  if (status == edifact::Status::valid) return std::nullopt;
  return Rejection{
      status == edifact::Status::expired ? SecurityError::certificate_expired
                                         : SecurityError::certificate_revoked,
      fmt::format("certificate {} is marked as {}", certificate.reference(), name(status))};
}

std::optional<Rejection> Trust::check_revocation(const Certificate& certificate,
                                                 const ValidationTime& when) {
  const auto revocation = store_.revocation(certificate);
  if (!revocation || (when.archived && when.time < revocation->since)) return std::nullopt;
  return Rejection{revocation->status == edifact::Status::expired
                       ? SecurityError::certificate_expired
                       : SecurityError::certificate_revoked,
                   fmt::format("certificate {} is {} since {}", certificate.reference(),
                               name(revocation->status), format_time(revocation->since))};
}

Trust::Path Trust::issuers_of(const Certificate& certificate) {
  const std::scoped_lock lock(mutex_);
  if (const auto cached = paths_.find(certificate.fingerprint()); cached != paths_.end()) {
    return cached->second;
  }
  if (paths_.size() >= most_cached_paths) paths_.clear();
  Path path = build_path(certificate);
  // A rejection quotes the certificate, so anyone may choose its size.
  constexpr std::size_t longest_cached = 1024;
  if (const auto* rejection = std::get_if<1>(&path);
      rejection != nullptr && rejection->reason.size() > longest_cached)
    return path;
  return paths_.emplace(certificate.fingerprint(), std::move(path)).first->second;
}

CaPath Trust::path_of(const CertificatePtr& authority) {
  if (is_open(CaPath{authority})) return {authority};
  Path path = issuers_of(*authority);
  auto* const above = std::get_if<CaPath>(&path);
  if (above == nullptr) return {};
  if (above->front()->fingerprint() != authority->fingerprint())
    above->insert(above->begin(), authority);
  return std::move(*above);
}

bool Trust::is_open(const Path& path) {
  const auto* const issuers = std::get_if<CaPath>(&path);
  const auto anchor = issuers != nullptr ? store_.anchor(*issuers->back()) : std::nullopt;
  return anchor && anchor->limits.is_open();
}

Trust::Path Trust::build_path(const Certificate& certificate) {
  const auto anchor = store_.anchor(certificate);
  if (anchor && anchor->limits.own_key) return CaPath{anchor->certificate};
  if (is_bare_key(certificate))
    return Rejection{SecurityError::unknown_authority,
                     fmt::format("{} is a bare key, and `ediseal cert trust` has not named a "
                                 "partner for it",
                                 certificate.reference())};
  std::set<std::string> tried{certificate.fingerprint()};
  Path path = find_path(certificate, tried, 1);
  // An issuing CA that is an anchor needs nothing above it.
  if (anchor && certificate.facts().is_x509() && !certificate.names_as_issuer(certificate) &&
      !is_open(path))
    path = CaPath{anchor->certificate};
  if (const auto* issuers = std::get_if<CaPath>(&path)) {
    if (auto rejection = certificate.check_path(*issuers)) return std::move(*rejection);
  }
  return path;
}

Trust::Path Trust::path_through(const CertificatePtr& authority, std::set<std::string>& tried,
                                std::size_t depth) {
  const CaPath alone{authority};
  if (is_open(alone)) return alone;
  Path path = Rejection{SecurityError::unknown_authority,
                        fmt::format("the path has more than the limit of {} CAs", max_path_length)};
  if (tried.insert(authority->fingerprint()).second && depth < max_path_length)
    path = find_path(*authority, tried, depth + 1);
  // To trust a CA for some partners takes nothing from the others if its root is trusted for all.
  if (store_.anchor(*authority) && !is_open(path)) return alone;
  if (auto* const above = std::get_if<CaPath>(&path)) above->insert(above->begin(), authority);
  return path;
}

Trust::Path Trust::find_path(const Certificate& certificate, std::set<std::string>& tried,
                             std::size_t depth) {
  const Identity& issuer = certificate.facts().issuer;
  Path best = Rejection{
      SecurityError::unknown_authority,
      fmt::format("certificate {} is from {}{}, which is not a trusted CA", certificate.reference(),
                  issuer.key_name.empty() ? "" : "the key " + issuer.key_name + " of ", issuer.id)};
  // If a CA was certified more than once, the certificate that ends last comes first, as it is the
  // likeliest to be valid.
  for (const CertificatePtr& candidate : store_.named_issuers(certificate)) {
    // Only X.509 has CAs between the anchor and the subject.
    if (!store_.anchor(*candidate) &&
        (!candidate->facts().is_x509() || tried.contains(candidate->fingerprint())))
      continue;
    Path path = path_through(candidate, tried, depth);
    if (const auto* issuers = std::get_if<CaPath>(&path)) {
      const Scheme scheme = store_.anchor(*issuers->back())->scheme;
      if (auto failure = check_link(certificate, *candidate, scheme)) path = std::move(*failure);
    }
    if (is_open(path)) return path;
    if (std::holds_alternative<Rejection>(best)) best = std::move(path);
  }
  return best;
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
  const Certificate& root = *issuers.back();
  bool weak = !strong.is_strong() || (!root.facts().is_x509() && check_own_signature(root, strong));
  const Certificate* below = &certificate;
  for (const CertificatePtr& issuer : issuers) {
    weak = weak || check_link(*below, *issuer, strong);
    below = issuer.get();
  }
  return weak_paths_[certificate.fingerprint()] = weak;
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
  forget_paths();
}

void Trust::forget_paths() {
  const std::scoped_lock lock(mutex_);
  paths_.clear();
  weak_paths_.clear();
}

}  // namespace ediseal

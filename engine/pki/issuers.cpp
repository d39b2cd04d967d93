#include "ediseal/engine/pki/issuers.h"

#include <fmt/format.h>

#include <algorithm>
#include <functional>

namespace ediseal {
namespace {

/// The identity of each CA in a path, from the root down.
std::vector<CaIdentity> identities_along(const CaPath& path, CertificateStore& store) {
  std::vector<CaIdentity> identities;
  if (path.empty()) return identities;
  identities.push_back({store.line_of(*path.back())});
  for (auto each = path.rbegin() + 1; each != path.rend(); ++each) {
    const CertificateFacts& facts = (*each)->facts();
    // A CA that certifies its own next key is still the same CA.
    if (facts.owner.id == facts.issuer.id) continue;
    const CaIdentity above = identities.back();
    identities.push_back({above.line, above.depth + 1, above.names + "\n" + facts.owner.id});
  }
  return identities;
}

/// Decides whether one name is certified by one CA alone.
class NamesakeSearch {
 public:
  /// `ca_of` tells which CA a path stands for; nothing if that CA is out of the question.
  using CaOf = std::function<std::optional<CaIdentity>(const CaPath&)>;

  NamesakeSearch(const Agreement& agreement, Trust& trust, const ValidationTime& when)
      : agreement_(agreement), trust_(trust), when_(when) {}

  /// Returns a stored certificate of the same name from another CA, if it puts this one in doubt.
  ///
  /// Only what was imported counts, so a message cannot lock a partner out by embedding a namesake.
  /// A namesake that has ended is ignored if the certificate's own CA has a live one stored. If
  /// not, the ended one may be the true partner's, whose place nobody else may take.
  CertificatePtr find(const Certificate& certificate, const CaPath& issuers, const CaOf& ca_of) {
    const auto own_ca = ca_of(issuers);
    std::vector<CertificatePtr> own;
    CertificatePtr ended;
    for (const CertificatePtr& other : trust_.store().by_owner(certificate.facts().owner.id)) {
      const CaPath path = other->facts().authority ? CaPath{} : issuers_above(*other);
      const auto ca = path.empty() ? std::nullopt : ca_of(path);
      if (!ca) continue;
      if (ca == own_ca) {
        own.push_back(other);
      } else if (is_live(*other) && competes(*other, path, certificate, issuers)) {
        return other;
      } else {
        ended = other;
      }
    }
    const auto lives = [this](const CertificatePtr& each) { return is_live(*each); };
    return ended && std::ranges::none_of(own, lives) ? ended : nullptr;
  }

 private:
  /// Empty unless a CA that is trusted for this partner has certified it.
  CaPath issuers_above(const Certificate& certificate) {
    auto path = trust_.issuers_of(certificate);
    auto* const issuers = std::get_if<CaPath>(&path);
    if (issuers == nullptr) return {};
    const AnchorLimits limits = trust_.store().limits_of(*issuers->back());
    return !limits.own_key && limits.admits(agreement_) ? std::move(*issuers) : CaPath{};
  }

  /// Whether the profile leaves open that `other` is meant. A strong profile rules out a weak CA.
  /// Of a weak and a strong CA with one name, a weak profile means the weak one.
  bool competes(const Certificate& other, const CaPath& path, const Certificate& certificate,
                const CaPath& issuers) {
    if (agreement_.scheme.is_strong()) return !is_vouched_weakly(other, path, agreement_, trust_);
    return other.facts().issuer.id != certificate.facts().issuer.id ||
           trust_.rests_on_weak_algorithms(other, path) ||
           !trust_.rests_on_weak_algorithms(certificate, issuers);
  }

  /// Whether the certificate is valid, or may still become so.
  bool is_live(const Certificate& certificate) {
    const auto rejection = trust_.validate(certificate, when_);
    if (!rejection) return true;
    const auto revocation = trust_.store().revocation(certificate);
    if (revocation)
      return revocation->is_hold() && rejection->code == SecurityError::certificate_revoked;
    return rejection->code == SecurityError::certificate_not_yet_valid && !when_.archived;
  }

  const Agreement& agreement_;
  Trust& trust_;
  const ValidationTime& when_;
};

bool has_key_of(const CaPath& issuers, const std::vector<CertificatePtr>& cas) {
  const auto key = [](const CertificatePtr& each) -> const std::string& {
    return each->facts().key_id;
  };
  return std::ranges::find_first_of(issuers, cas, {}, key, key) != issuers.end();
}

std::optional<Rejection> check_sole_issuer(const Certificate& certificate, const CaPath& issuers,
                                           NamesakeSearch& search, CertificateStore& store) {
  // CAs below one root count as related, since the root answers for the names that they give.
  const CertificatePtr namesake = search.find(certificate, issuers, [&](const CaPath& path) {
    return std::optional(CaIdentity{store.line_of(*path.back())});
  });
  if (!namesake) return std::nullopt;
  return not_as_agreed(fmt::format(
      "two unrelated CAs certify the name {}: certificate {} is from {}, and certificate {} from "
      "{}; set `issuer` for the partner",
      certificate.facts().owner.id, certificate.reference(), certificate.facts().issuer.id,
      namesake->reference(), namesake->facts().issuer.id));
}

}  // namespace

std::vector<CaIdentity> cas_named(const std::string& entry, Trust& trust) {
  CertificateStore& store = trust.store();
  std::vector<CertificatePtr> named = store.by_fingerprint(entry);
  if (named.empty()) named = store.by_owner(entry);
  std::set<CaIdentity> found;
  for (const CertificatePtr& each : named) {
    const bool is_x509_ca = each->facts().authority && each->facts().is_x509();
    const CaPath path = is_x509_ca ? trust.path_of(each) : CaPath{};
    const std::int64_t line = store.line_of(*each);
    if (line != 0 && (path.size() < 2 || each->names_as_issuer(*each))) {
      found.insert({line});
    } else if (!path.empty()) {
      found.insert(identities_along(path, store).back());
    }
  }
  return {found.begin(), found.end()};
}

std::optional<Rejection> check_issuer(const Certificate& certificate, const CaPath& issuers,
                                      const Agreement& agreement, Trust& trust,
                                      const ValidationTime& when) {
  CertificateStore& store = trust.store();
  if (!certificate.facts().partners.empty()) return std::nullopt;
  NamesakeSearch search(agreement, trust, when);
  if (agreement.issuers.empty())
    return is_pinned(certificate, agreement)
               ? std::nullopt
               : check_sole_issuer(certificate, issuers, search, store);

  std::string shared_name;
  for (const std::string& entry : agreement.issuers) {
    if (has_key_of(issuers, store.by_fingerprint(entry))) return std::nullopt;
    const std::vector<CaIdentity> named = cas_named(entry, trust);
    const auto ca_of = [&](const CaPath& path) {
      const std::vector<CaIdentity> along = identities_along(path, store);
      const auto found = std::ranges::find_first_of(named, along);
      return found != named.end() ? std::optional(*found) : std::nullopt;
    };
    const auto ca = ca_of(issuers);
    if (!ca) continue;
    // A name that several CAs have stays with the one that was trusted first, and only while
    // nothing suggests that another was meant.
    if (named.size() == 1 || (ca == named.front() && !search.find(certificate, issuers, ca_of)))
      return std::nullopt;
    shared_name = entry;
  }
  if (!shared_name.empty())
    return not_as_agreed(
        fmt::format("{} is from one of several unrelated CAs named {}; set `issuer` to the right "
                    "one's fingerprint",
                    certificate.title(), shared_name));
  return not_as_agreed(fmt::format("{} is from {}, which is not the partner's `issuer`",
                                   certificate.title(), certificate.facts().issuer.id));
}

bool is_pinned(const Certificate& certificate, const Agreement& agreement) {
  return std::ranges::count(agreement.fingerprints, certificate.fingerprint()) != 0;
}

bool is_vouched_weakly(const Certificate& certificate, const CaPath& issuers,
                       const Agreement& agreement, Trust& trust) {
  return agreement.scheme.is_strong() && !is_pinned(certificate, agreement) &&
         certificate.facts().partners.empty() &&
         trust.rests_on_weak_algorithms(certificate, issuers);
}

}  // namespace ediseal

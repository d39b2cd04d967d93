// Whether each step of an X.509 path has current revocation lists (RFC 5280, 6.3.3).

#include <fmt/format.h>

#include <algorithm>
#include <span>

#include "ediseal/engine/pki/standing.h"
#include "ediseal/engine/pki/x509.h"

namespace ediseal {
namespace {

class ListCheck {
 public:
  ListCheck(Trust& trust, const ValidationTime& when) : trust_(trust), when_(when) {}

  std::optional<Rejection> of_path(const Certificate& certificate) {
    if (!certificate.facts().is_x509() || trust_.store().anchor(certificate)) return std::nullopt;
    const auto path = trust_.issuers_of(certificate);
    if (const auto* rejection = std::get_if<Rejection>(&path)) return *rejection;
    const Certificate* below = &certificate;
    for (Above above = std::get<CaPath>(path); !above.empty(); above = above.subspan(1)) {
      if (auto rejection = of_step(*below, above)) return rejection;
      below = above.front().get();
    }
    return std::nullopt;
  }

 private:
  /// The issuer of a certificate, and the CAs above it.
  using Above = std::span<const CertificatePtr>;

  /// How many signers of lists are followed, each covered by the list of the next.
  static constexpr std::size_t most_signers = 3;

  std::optional<Rejection> of_step(const Certificate& certificate, Above above) {
    unsigned covered = 0;
    std::optional<Time> due;
    for (const Coverage& each : trust_.store().series_covering(certificate)) {
      const auto until = each.series->current_until(when_.time + tolerated_list_skew);
      if (!until || !has_good_signer(*each.series, certificate, above)) continue;
      if (when_.time <= *until) {
        covered |= each.reasons;
      } else {
        due = std::max(due, until);
      }
      if (covered == all_revocation_reasons) return std::nullopt;
    }
    return not_as_agreed(fmt::format(
        "certificate {} needs a current revocation list of {}, and {}", certificate.reference(),
        above.front()->facts().owner.id,
        due ? "a new one was due at " + format_time(*due) : "none that covers it is imported"));
  }

  bool has_good_signer(const ListSeries& series, const Certificate& certificate, Above above) {
    if (series.signer == above.front()->facts().key_id) return true;
    return std::ranges::any_of(
        trust_.store().list_signers(series.issuer), [&](const CertificatePtr& signer) {
          return signer->facts().key_id == series.signer && may_list_for(*signer, *above.front()) &&
                 is_certified_by_one_of(*signer, above) && stands(*signer, certificate);
        });
  }

  /// Otherwise any CA could certify a key under the signer's name, and list nothing with it.
  bool is_certified_by_one_of(const Certificate& signer, Above above) {
    const auto path = trust_.issuers_of(signer);
    const auto* const issuers = std::get_if<CaPath>(&path);
    return issuers != nullptr && std::ranges::any_of(above, [&](const CertificatePtr& each) {
             return each->facts().key_id == issuers->front()->facts().key_id ||
                    each->fingerprint() == signer.fingerprint();
           });
  }

  bool stands(const Certificate& signer, const Certificate& certificate) {
    // A key that only signs lists need not be one that could sign messages.
    const auto rejection = trust_.validate(signer, when_);
    if (rejection && rejection->code != SecurityError::unsupported_algorithm) return false;
    // A key vouches for itself only where its CA has named it as the issuer of its own list.
    if (signer.fingerprint() == certificate.fingerprint())
      return comparable_name(signer.facts().owner.id) != comparable_name(signer.facts().issuer.id);
    if (pending_.size() == most_signers || !pending_.insert(signer.fingerprint()).second)
      return false;
    const bool is_covered = !of_path(signer);
    pending_.erase(signer.fingerprint());
    return is_covered;
  }

  Trust& trust_;
  const ValidationTime& when_;
  std::set<std::string> pending_;  ///< The signers whose own lists are being looked for.
};

}  // namespace

std::optional<Rejection> check_lists(const Certificate& certificate, Trust& trust,
                                     const ValidationTime& when) {
  return ListCheck(trust, when).of_path(certificate);
}

}  // namespace ediseal

#include "ediseal/engine/signature/check.h"

#include <fmt/format.h>
#include <algorithm>

#include "ediseal/edifact/charset.h"
#include "ediseal/edifact/error.h"
#include "ediseal/edifact/filter.h"
#include "ediseal/engine/pki/lookup.h"
#include "ediseal/engine/pki/standing.h"
#include "ediseal/engine/signature/agreed.h"
#include "ediseal/engine/signature/demands.h"
#include "ediseal/engine/signature/guards.h"
#include "ediseal/engine/signature/packaged_certificates.h"

namespace ediseal {
namespace {

using Outcome = std::optional<Rejection>;

/// Checks the value of one protection. Those for syntax throw edifact::SyntaxError.
class Check {
 public:
  Check(const Structure& structure, const Agreement& agreement, const VerifyContext& context,
        const ValidationTime& when, const Candidates* candidates, ScopeDigests& digests,
        Finding& finding)
      : structure_(structure),
        agreement_(agreement),
        context_(context),
        when_(when),
        candidates_(candidates),
        digests_(digests),
        finding_(finding),
        header_(finding.protection.header) {}

  Outcome run() {
    if (auto rejection =
            check_header(finding_.protection, structure_, agreement_, context_.keyring != nullptr))
      return rejection;
    const Assurance claimed = *assurance_of(header_.ush.service);
    if (!finding_.protection.trailer.usr)
      throw edifact::SyntaxError("the security trailer lacks USR");
    value_ = unfilter(header_.ush.filter, finding_.protection.trailer.usr->values.front().value,
                      "the signature");
    finding_.digest = hash(Layout::dropped);
    if (auto rejection =
            claimed == Assurance::signature ? by_any_certificate() : by_secret_or_hash(claimed))
      return rejection;
    if (!is_bystander()) finding_.assurance = claimed;
    finding_.origin = finding_.certificate ? finding_.certificate->facts().owner.id : agreement_.id;
    return std::nullopt;
  }

 private:
  [[nodiscard]] bool is_keyed() const { return agreement_.scheme.hash == token::Hash::des_cbc; }

  [[nodiscard]] token::Digest hash(Layout layout) const {
    std::optional<token::Digest>& digest = digests_.at(static_cast<std::size_t>(layout));
    if (!digest)
      digest = hash_scope(structure_, finding_.protection, agreement_.scheme.plain_hash(), layout,
                          agreement_.scheme.padding);
    return *digest;
  }

  [[nodiscard]] token::Feed scope(Layout layout) const {
    return feed_of(finding_.protection.prefix, structure_, finding_.protection.scope, layout);
  }

  /// Tries the scope without layout, then as it stands.
  template <class Matches>
  Outcome in_either_layout(Matches matches, const char* failure) {
    if (matches(*finding_.digest, Layout::dropped)) return std::nullopt;
    if (structure_.has_layout()) {
      if (token::Digest as_it_stands = hash(Layout::kept); matches(as_it_stands, Layout::kept)) {
        finding_.digest = std::move(as_it_stands);
        finding_.layout = Layout::kept;
        return std::nullopt;
      }
    }
    return Rejection{SecurityError::wrong_signature, failure};
  }

  Outcome by_secret_or_hash(Assurance claimed) {
    if (claimed == Assurance::integrity) {
      return in_either_layout(
          [this](const token::Digest& digest, Layout /*layout*/) {
            return left_padded(value_, digest.value.size()) == digest.value;
          },
          "the hash does not match: the content was changed");
    }
    return in_either_layout(
        [this](const token::Digest& /*digest*/, Layout layout) {
          const Bytes right =
              context_.keyring().token().mac(agreement_.mac_key, agreement_.mac, scope(layout));
          return token::Secret(right) == token::Secret(left_padded(value_, right.size()));
        },
        "the MAC does not match: the content was changed, or the key is another");
  }

  [[nodiscard]] std::vector<CertificatePtr> certificates_in(
      const edifact::CertificateGroup& group) const {
    return certificates_for(group, {finding_.protection.dialect, structure_.separators()},
                            context_.trust.store());
  }

  /// Two CAs can use one reference, so several certificates may have to be tried.
  Outcome by_any_certificate() {
    const Candidates found = candidates_ != nullptr
                                 ? *candidates_
                                 : find_candidates(finding_.protection, structure_.separators(),
                                                   agreement_, context_.trust, context_.packaged);
    if (found.rejection) return found.rejection;
    Outcome first;
    for (const CertificatePtr& candidate : found.certificates) {
      Outcome outcome = by(*candidate);
      if (outcome && finding_.certificate) continue;
      finding_.certificate = candidate;
      first = std::move(outcome);
      if (!first) break;
    }
    return first;
  }

  Outcome by(const Certificate& certificate) {
    Outcome lapsed = check_standing(certificate, agreement_, context_.trust, when_);
    if (lapsed && !was_accepted(certificate)) return lapsed;
    finding_.lapsed = std::move(lapsed);

    if (auto rejection = check_fitness(certificate, {.sign = true}, agreement_.scheme))
      return rejection;
    const auto matches = [&](const token::Digest& digest, Layout layout) {
      const auto keyed = is_keyed() ? keyed_digest(layout) : std::nullopt;
      return keyed.has_value() == is_keyed() &&
             certificate.facts().key->verify(
                 keyed ? *keyed : with_suffix(digest, finding_.protection),
                 agreement_.scheme.padding, value_);
    };
    if (auto rejection = in_either_layout(matches,
                                          "the signature does not match: the content was changed, "
                                          "or signed with another key or padding"))
      return rejection;
    return is_entitled(certificate) || is_third_party() ? std::nullopt
                                                        : Outcome(not_entitled(certificate));
  }

  [[nodiscard]] bool was_accepted(const Certificate& certificate) {
    if (!context_.was_accepted || !certificate.facts().key) return false;
    Finding known{.digest = hash(Layout::dropped),
                  .origin = certificate.facts().owner.id,
                  .header = finding_.header};
    known.protection.detached = finding_.protection.detached;
    if (context_.was_accepted(known)) return true;
    known.digest = hash(Layout::kept);
    return structure_.has_layout() && context_.was_accepted(known);
  }

  /// Recomputes a digest that was made under a DES key in the header. Every failure of that key
  /// gives the same empty result, since telling them apart would help an attacker to decipher it.
  [[nodiscard]] std::optional<token::Digest> keyed_digest(Layout layout) const {
    if (header_.certificates.size() != 2 || !context_.keyring) return std::nullopt;
    const edifact::Usa& usa =
        *find_by(header_.algorithms, &edifact::Usa::use, edifact::AlgorithmUse::owner_hashing);
    const auto parameter = [&](edifact::ParameterKind kind) {
      return unfilter(header_.ush.filter, parameter_text(usa, kind), "a parameter");
    };
    const token::Sealed sealed{
        parameter(edifact::ParameterKind::wrapped_key),
        left_padded(parameter(edifact::ParameterKind::initialisation_value), 8),
        in_des_blocks({}, scope(layout)), true};
    for (const CertificatePtr& ours : certificates_in(header_.certificates.back())) {
      const token::PrivateKeyPtr key = context_.keyring().key_of(*ours);
      if (!key || !key->use().cipher || !ours->facts().use.cipher) continue;
      const auto text =
          key->decipher(keyed_digest_suite(agreement_), agreement_.session_keys, sealed);
      if (text) return token::Digest{token::Hash::des_cbc, to_bytes(ByteView(*text).last(8))};
    }
    return std::nullopt;
  }

  [[nodiscard]] bool is_entitled(const Certificate& certificate) const {
    return agreement_.anyone_may_sign || may_sign_for(certificate, agreement_);
  }

  [[nodiscard]] bool is_third_party() const {
    using enum edifact::ProviderRole;
    const edifact::ProviderRole role = header_.ush.role;
    return agreement_.dialect != edifact::Dialect::w94 &&
           (role == notary || role == witness || role == contracting_party);
  }

  /// Stops any certified party from paying as any other. Anyone may add a signature as a notary, a
  /// witness or a contracting party (0509). Only the last endorses the content, and it counts as
  /// the sender's signature only if that party is entitled to send.
  [[nodiscard]] bool is_bystander() const {
    return is_third_party() && (header_.ush.role != edifact::ProviderRole::contracting_party ||
                                (finding_.certificate && !is_entitled(*finding_.certificate)));
  }

  [[nodiscard]] Rejection not_entitled(const Certificate& certificate) const {
    const std::string& signer = certificate.facts().owner.id;
    if (agreement_.id.empty())
      return not_as_agreed("signed by " + signer +
                           ", but no UNB names a sender; say whom you expect with --signer");
    if (certificate.facts().is_x509())
      return not_as_agreed(fmt::format(
          "signed by {}, which the partner {} is not bound to by `subject` or `certificates`",
          signer, agreement_.id));
    return not_as_agreed(
        fmt::format("signed by {}, but only {} is entitled to send it", signer, agreement_.id));
  }

  const Structure& structure_;
  const Agreement& agreement_;
  const VerifyContext& context_;
  const ValidationTime& when_;
  const Candidates* candidates_;
  ScopeDigests& digests_;
  Finding& finding_;
  const edifact::HeaderGroup& header_;
  Bytes value_;
};

Outcome check_timestamp(const SignedHeader& header, const Agreement& agreement,
                        const ValidationTime& when) {
  if (header.stamp.kind == edifact::StampKind::absent) return std::nullopt;
  // ISO 9735-5 makes the date conditional, and without one there is no timestamp.
  if (header.stamp.date.empty() && agreement.dialect != edifact::Dialect::w94) return std::nullopt;
  const auto stamp = read_stamp(header.stamp);
  if (!stamp) return Rejection{SecurityError::syntax, "USH holds a malformed date or time"};
  if (stamp->in(when.zone) <= when.time + agreement.clock_skew) return std::nullopt;
  return Rejection{
      SecurityError::wrong_timestamp,
      fmt::format("the timestamp {} lies after {}", format_time(*stamp), format_time(when.time))};
}

Outcome ask_guards(const Finding& finding, const Structure& structure, const Agreement& agreement,
                   const ValidationTime& when) {
  const SignedHeader& header = *finding.header;
  const Claims claims(structure);
  if (auto rejection =
          check_reading(Covered(structure, &header, finding.protection), claims, agreement))
    return rejection;
  if (auto rejection = check_timestamp(header, agreement, when)) return rejection;
  if (agreement.complete_headers) {
    if (const std::string lapse = lapse_in_header(finding); !lapse.empty())
      return not_as_agreed(lapse + ", and headers = complete is agreed");
  }
  if (auto rejection = check_named_parties(header, finding.origin, claims, agreement))
    return rejection;
  return check_binding(header, finding.assurance != Assurance::integrity, claims, agreement);
}

}  // namespace

Candidates find_candidates(const Protection& protection, const edifact::Separators& separators,
                           const Agreement& agreement, Trust& trust,
                           const std::vector<CertificatePtr>& packaged) {
  if (protection.header.certificates.empty())
    throw edifact::SyntaxError("the security header lacks USC");
  const edifact::CertificateGroup& group = protection.header.certificates.front();
  if (auto rejection = check_signature_algorithm(group, agreement))
    return {{}, std::move(rejection)};

  std::vector<CertificatePtr> found =
      certificates_for(group, {protection.dialect, separators}, trust.store());
  if (agreement.packaged_certificates) add_packaged(found, packaged, group.usc);
  if (found.empty())
    return {
        {},
        Rejection{SecurityError::unknown_certificate,
                  "certificate " + edifact::display(group.usc.reference) + " is not known here"}};
  if (found.size() > 1)
    std::stable_partition(found.begin(), found.end(), [&](const CertificatePtr& each) {
      return may_sign_for(*each, agreement);
    });
  return {std::move(found)};
}

Finding check_value(Protection protection, const Candidates* candidates, const Structure& structure,
                    ScopeDigests& digests, const Agreement& agreement, const VerifyContext& context,
                    const ValidationTime& when) {
  Finding finding{std::move(protection)};
  finding.header = SignedHeader::of(finding.protection, structure.separators());
  try {
    finding.rejection =
        Check(structure, agreement, context, when, candidates, digests, finding).run();
  } catch (const edifact::SyntaxError& error) {
    finding.rejection = {SecurityError::syntax, error.what()};
  }
  return finding;
}

Finding check_protection(Protection protection, const Structure& structure,
                         const Agreement& agreement, const VerifyContext& context,
                         const ValidationTime& when) {
  ScopeDigests digests;
  Finding finding =
      check_value(std::move(protection), nullptr, structure, digests, agreement, context, when);
  if (!finding.rejection) finding.rejection = ask_guards(finding, structure, agreement, when);
  if (!finding.rejection) return finding;
  finding.assurance = Assurance::integrity;
  // An envelope's rejection is reported and journalled once for each message in it.
  constexpr std::size_t longest_reason = 1000;
  finding.rejection->reason = edifact::shortened(finding.rejection->reason, longest_reason);
  return finding;
}

}  // namespace ediseal

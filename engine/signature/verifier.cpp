#include "ediseal/engine/signature/verifier.h"

#include <fmt/format.h>

#include <algorithm>
#include <stdexcept>

#include "ediseal/edifact/charset.h"
#include "ediseal/edifact/error.h"
#include "ediseal/engine/pki/edifact_key.h"
#include "ediseal/engine/pki/keyring.h"
#include "ediseal/engine/pki/lookup.h"
#include "ediseal/engine/signature/quorum.h"
#include "ediseal/engine/signature/signer.h"

namespace ediseal {
namespace {

using Outcome = std::optional<Rejection>;

Rejection not_as_agreed(std::string reason) {
  return {SecurityError::not_as_agreed, std::move(reason)};
}

/// The checks of one signature. Those for syntax throw edifact::SyntaxError.
class Check {
 public:
  Check(const Structure& structure, const Agreement& agreement, Trust& trust, const When& when,
        Finding& finding)
      : structure_(structure),
        agreement_(agreement),
        trust_(trust),
        when_(when),
        finding_(finding),
        header_(finding.protection.header) {}

  Outcome run() {
    if (auto rejection = kind_of_protection()) return rejection;
    if (auto rejection = hash_function()) return rejection;
    if (!finding_.protection.trailer.usr)
      throw edifact::SyntaxError("the security trailer lacks USR");
    signature_ = unfilter(header_.ush.filter, finding_.protection.trailer.usr->values.front().value,
                          "the signature");
    finding_.digest = hash(Layout::dropped);
    if (auto rejection = by_any_certificate()) return rejection;
    if (auto rejection = timestamp()) return rejection;
    return receiver();
  }

 private:
  [[nodiscard]] Outcome kind_of_protection() const {
    const edifact::Ush& ush = header_.ush;
    if (finding_.protection.dialect != agreement_.dialect) {
      return not_as_agreed("the security segments are not those of the profile " +
                           agreement_.profile);
    }
    const bool receipt = ush.service == edifact::Service::non_repudiation_of_receipt &&
                         structure_.id().type == "AUTACK";
    if (ush.service != edifact::Service::non_repudiation_of_origin && !receipt) {
      return not_as_agreed("the service is " + name(ush.service) + ", and a signature is agreed");
    }
    if (ush.scope != edifact::Scope::absent && ush.scope != edifact::Scope::header_and_body) {
      return not_as_agreed("the scope " + edifact::display(code_text(ush.scope)) +
                           " is not agreed");
    }
    if (!ush.compression.empty()) return not_as_agreed("compression is not supported");
    return std::nullopt;
  }

  [[nodiscard]] Outcome hash_function() const {
    const auto* const usa =
        find_by(header_.algorithms, &edifact::Usa::use, edifact::AlgorithmUse::owner_hashing);
    if (usa == nullptr) {
      if (agreement_.dialect != edifact::Dialect::w94) return std::nullopt;  // Known by agreement.
      throw edifact::SyntaxError("the security header lacks the USA that names the hash function");
    }
    const auto stated = hash_of(*usa);
    if (!stated) {
      return Rejection{SecurityError::unsupported_hash,
                       fmt::format("the hash function {} is not supported", name(usa->algorithm))};
    }
    if (*stated == agreement_.scheme.hash) return std::nullopt;
    return not_as_agreed(fmt::format("the hash function is {}, and {} is agreed (profile {})",
                                     name(*stated), name(agreement_.scheme.hash),
                                     agreement_.profile));
  }

  /// Two CAs can use one reference, so several certificates may have to be tried.
  Outcome by_any_certificate() {
    if (header_.certificates.empty()) throw edifact::SyntaxError("the security header lacks USC");
    const edifact::CertificateGroup& group = header_.certificates.front();
    const auto* const usa =
        find_by(group.algorithms, &edifact::Usa::use, edifact::AlgorithmUse::owner_signing);
    if (!group.usr && usa != nullptr && usa->algorithm != edifact::Algorithm::rsa) {
      return Rejection{
          SecurityError::unsupported_algorithm,
          fmt::format("the signature algorithm {} is not supported", name(usa->algorithm))};
    }
    std::vector<CertificatePtr> candidates = certificates_for(
        group, {finding_.protection.dialect, structure_.separators()}, trust_.store());
    std::stable_partition(
        candidates.begin(), candidates.end(),
        [this](const CertificatePtr& candidate) { return !entitlement(*candidate); });
    Outcome first =
        Rejection{SecurityError::unknown_certificate,
                  "certificate " + edifact::display(group.usc.reference) + " is not known here"};
    for (const CertificatePtr& candidate : candidates) {
      Outcome outcome = by(*candidate);
      if (outcome && finding_.certificate) continue;
      finding_.certificate = candidate;
      first = std::move(outcome);
      if (!first) break;
    }
    return first;
  }

  Outcome by(const Certificate& certificate) {
    if (auto rejection = trust_.validate(certificate, when_)) return rejection;
    if (auto rejection = check_fitness(certificate, {.sign = true}, agreement_.scheme))
      return rejection;
    if (auto rejection = signature(*certificate.facts().key)) return rejection;
    return entitlement(certificate);
  }

  [[nodiscard]] token::Digest hash(Layout layout) const {
    return hash_scope(structure_, finding_.protection, agreement_.scheme.hash, layout);
  }

  Outcome signature(const token::PublicKey& key) {
    if (key.verify(*finding_.digest, agreement_.scheme.padding, signature_)) return std::nullopt;
    if (structure_.has_layout()) {
      token::Digest as_it_stands = hash(Layout::kept);
      if (key.verify(as_it_stands, agreement_.scheme.padding, signature_)) {
        finding_.digest = std::move(as_it_stands);
        finding_.layout = Layout::kept;
        return std::nullopt;
      }
    }
    return Rejection{
        SecurityError::wrong_signature,
        "the signature does not match: the content was changed, or signed with another "
        "key or padding"};
  }

  [[nodiscard]] Outcome entitlement(const Certificate& certificate) const {
    const std::string& signer = certificate.facts().owner.id;
    if (agreement_.anyone_may_sign || is_of_partner(certificate, agreement_) ||
        std::ranges::count(agreement_.other_ids, signer) != 0)
      return std::nullopt;
    if (agreement_.id.empty()) {
      return not_as_agreed("signed by " + signer +
                           ", but no UNB names a sender; say whom you expect with --signer");
    }
    if (certificate.facts().is_x509()) {
      return not_as_agreed(fmt::format(
          "signed by {}, which the partner {} is not bound to by `subject` or `certificates`",
          signer, agreement_.id));
    }
    return not_as_agreed(
        fmt::format("signed by {}, but only {} is entitled to send it", signer, agreement_.id));
  }

  [[nodiscard]] Outcome timestamp() const {
    if (header_.ush.stamp.kind == edifact::StampKind::absent) return std::nullopt;
    const auto stamp = read_stamp(header_.ush.stamp);
    if (!stamp) throw edifact::SyntaxError("USH holds a malformed date or time");
    if (stamp->in(when_.zone) <= when_.time + agreement_.clock_skew) return std::nullopt;
    return Rejection{SecurityError::wrong_timestamp,
                     fmt::format("the timestamp {} lies after {}", format_time(*stamp),
                                 format_time(when_.time))};
  }

  [[nodiscard]] Outcome receiver() const {
    const auto* const named =
        find_by(header_.ush.parties, &edifact::Party::role, edifact::PartyRole::receiver);
    const edifact::Interchange& interchange = structure_.interchange();
    if (named == nullptr || agreement_.anyone_may_sign || named->id.empty() || interchange.bare() ||
        named->id == interchange.recipient.id || named->id == agreement_.own_id) {
      return std::nullopt;
    }
    return not_as_agreed(fmt::format("signed for {}, but addressed to {}",
                                     structure_.show(named->id),
                                     structure_.show(interchange.recipient.id)));
  }

  const Structure& structure_;
  const Agreement& agreement_;
  Trust& trust_;
  const When& when_;
  Finding& finding_;
  const edifact::HeaderGroup& header_;
  Bytes signature_;
};

}  // namespace

Verdict verify(const Structure& structure, const Agreement& agreement, Trust& trust,
               const When& when) {
  Verdict verdict;
  try {
    for (Protection& protection : read_protections(structure)) {
      verdict.findings.push_back({std::move(protection)});
    }
  } catch (const edifact::SyntaxError& error) {
    return {Rejection{SecurityError::syntax, error.what()}};
  }
  if (verdict.findings.empty()) {
    return {not_as_agreed(structure.id().type == "CIPHER" ? "it is enciphered: decrypt it first"
                                                          : "it is not signed")};
  }
  for (Finding& finding : verdict.findings) {
    try {
      finding.rejection = Check(structure, agreement, trust, when, finding).run();
    } catch (const edifact::SyntaxError& error) {
      finding.rejection = {SecurityError::syntax, error.what()};
    }
    if (!verdict.rejection) verdict.rejection = finding.rejection;
  }
  if (!verdict.rejection && structure.id().type != "AUTACK")
    verdict.rejection = check_quorum(verdict.findings, agreement);
  const auto kept = [](const Finding& finding) { return finding.layout == Layout::kept; };
  if (std::ranges::all_of(verdict.findings, kept)) verdict.layout = Layout::kept;
  return verdict;
}

void release(const Structure& structure, const Verdict& verdict, edifact::Sink& sink) {
  if (verdict.rejection) throw std::logic_error("a rejected message is never released");
  sink.write(structure.opening());
  structure.copy(structure.body(), verdict.layout, sink);
  sink.write(structure.closing_with(
      static_cast<std::int64_t>(structure.body_segments() + 2 - structure.segments())));
}

MessageReport report_verdict(const Structure& structure, const Verdict& verdict) {
  MessageReport report(structure);
  report.rejection = verdict.rejection;
  for (const Finding& finding : verdict.findings) {
    const edifact::HeaderGroup& header = finding.protection.header;
    SignerReport& signer =
        report.signers.emplace_back(report_signer(header.ush, finding.certificate.get()));
    if (!finding.certificate && !header.certificates.empty()) {
      signer.certificate = edifact::display(header.certificates.front().usc.reference);
    }
    if (finding.digest) signer.hash = name(finding.digest->hash);
    signer.rejection = finding.rejection;
  }
  return report;
}

}  // namespace ediseal

#include "ediseal/engine/office/signatures.h"

#include <algorithm>
#include <set>

#include "ediseal/engine/pki/people.h"
#include "ediseal/engine/pki/standing.h"
#include "ediseal/engine/signature/quorum.h"

namespace ediseal::office {
namespace {

using payments::words;

bool may_count(const Certificate& certificate, const Agreement& demands) {
  return demands.anyone_may_sign || may_sign_for(certificate, demands);
}

std::string signer_name(const Certificate& certificate) {
  const Identity& owner = certificate.facts().owner;
  return owner.person.empty() ? owner.describe() : owner.person;
}

/// Why the recipient would refuse a message for this signature; empty if it would not.
Phrase objection_to_finding(const Finding& finding, const Agreement& demands, Home& home) {
  const Phrase who =
      finding.certificate ? signer_name(*finding.certificate) : words("an unknown signer");
  std::optional<Rejection> rejection = finding.rejection;
  if (rejection && rejection->code == SecurityError::wrong_signature)
    return words(
        "The file was changed after %1 signed it. Do not sign it, and tell your security officer.",
        who);
  if (!rejection && finding.assurance == Assurance::signature) {
    if (!may_count(*finding.certificate, demands))
      return words(
          "The file is signed by %1, who may not sign for this office. Refuse it, and ask for a "
          "new file.",
          finding.certificate->facts().owner.describe());
    rejection = check_standing(*finding.certificate, demands, home.trust(), {home.now()});
  }
  if (!rejection) return {};
  return words("The signature of %1 no longer holds: %2. Refuse the file, and ask for a new one.",
               who, in_plain_words(rejection->code));
}

/// Whether the recipient may well accept this signature, although our home lacks what it takes to
/// check it.
bool is_beyond_us(const Finding& finding) {
  return finding.rejection && (finding.rejection->code == SecurityError::unknown_certificate ||
                               finding.rejection->code == SecurityError::unknown_authority);
}

}  // namespace

Phrase in_plain_words(SecurityError code) {
  using enum SecurityError;
  static const std::map<SecurityError, Phrase> texts{
      {wrong_signature, words("the content does not match a signature")},
      {wrong_certificate_signature, words("a certificate is not genuine")},
      {unknown_authority, words("a certificate comes from an unknown authority")},
      {unsupported_algorithm, words("the method of signing is not supported")},
      {unsupported_hash, words("the method of signing is not supported")},
      {certificate_expired, words("a certificate has ended")},
      {certificate_not_yet_valid, words("a certificate is not valid yet")},
      {certificate_revoked, words("a certificate is revoked")},
      {unknown_certificate, words("a certificate is not known")},
      {wrong_timestamp, words("the time of a signature is wrong")},
      {syntax, words("the security data is damaged")},
      {not_as_agreed, words("it is not signed as agreed")},
      {deciphering_failed, words("it could not be deciphered")}};
  const auto found = texts.find(code);
  return found != texts.end() ? found->second
                              : words("error %1", std::to_string(static_cast<int>(code)));
}

AgreementPtr SignatureCount::demands_for(const Agreement& agreement, Home& home,
                                         const OfficeSettings* settings) {
  AgreementPtr& known = demands_[{agreement.address, agreement.terms}];
  if (known) return known;
  const Agreement anyone{.signers = 0, .anyone_may_sign = true};
  return known = std::make_shared<const Agreement>(
             settings != nullptr ? settings->demands(home.config(), agreement) : anyone);
}

payments::Signatures SignatureCount::add(const Structure& structure, const Agreement& agreement,
                                         Home& home, const OfficeSettings* settings,
                                         std::vector<Phrase>& obstacles) {
  const AgreementPtr demands = demands_for(agreement, home, settings);
  if (!structure.is_envelope())
    messages_.push_back({travels_unsecured(structure, agreement) ? nullptr : demands});
  payments::Signatures found;
  if (structure.headers().empty()) return found;

  const Verdict verdict = check_earlier(structure, agreement, {home.trust()}, home.now());
  const std::vector<SignerReport> reports = report_verdict(structure, verdict).signers;
  if (verdict.rejection && verdict.findings.empty())
    obstacles.push_back(
        words("The file's signatures cannot be read. Refuse it, and ask for a new file."));
  for (std::size_t index = 0; index < verdict.findings.size(); ++index) {
    const Finding& finding = verdict.findings[index];
    if (is_beyond_us(finding)) {
      found.doubts.push_back(
          words("a signature is not counted, because this desk cannot check it: %1",
                in_plain_words(finding.rejection->code)));
    } else if (Phrase objection = objection_to_finding(finding, *demands, home);
               !objection.empty()) {
      obstacles.push_back(std::move(objection));
    } else if (finding.assurance != Assurance::signature ||
               finding.certificate->facts().rights_level < demands->least_rights) {
      found.doubts.push_back(
          words("a signature is not counted, because its maker lacks the right to order payments"));
    } else {
      found.signers.push_back(reports.at(index));
      // An envelope's signature counts for each message in it.
      for (std::size_t at =
               messages_.size() - std::min<std::size_t>(structure.members(), messages_.size());
           at < messages_.size(); ++at) {
        messages_[at].certificates.push_back(finding.certificate);
        messages_[at].times.push_back(reports.at(index).signed_at);
      }
    }
  }
  return found;
}

std::size_t SignatureCount::Counted::people(const CertificatePtr& further) const {
  std::vector<CertificatePtr> all = certificates;
  if (further) all.push_back(further);
  // Where several must sign, the recipient does not count a key that is no person beside one who
  // is.
  return demands->signers > 1 ? count_people(all, *demands) : count_signers(all, *demands);
}

SignatureCount::Progress SignatureCount::progress() const {
  std::optional<Progress> least;
  for (const Counted& message : messages_) {
    if (!message.demands) continue;
    const Progress own{message.people(), message.demands->signers};
    if (!least || own.needed + least->people > least->needed + own.people) least = own;
  }
  return least.value_or(Progress());
}

std::size_t SignatureCount::weight() const {
  std::size_t sum = 0;
  for (const Counted& message : messages_) sum += message.demands ? message.people() : 0;
  return sum;
}

std::size_t SignatureCount::last_lacks() const {
  const Counted& last = messages_.back();
  if (!last.demands) return 0;
  return last.demands->signers - std::min(last.people(), last.demands->signers);
}

std::vector<SignatureCount::Signer> SignatureCount::signers() const {
  std::vector<Signer> found;
  std::map<std::string, std::set<const Counted*>> signed_by;
  std::size_t to_sign = 0;
  for (const Counted& message : messages_) {
    if (!message.demands) continue;
    ++to_sign;
    for (std::size_t at = 0; at < message.certificates.size(); ++at) {
      const std::string name = signer_name(*message.certificates[at]);
      if (!signed_by.contains(name)) found.push_back({name, message.times[at]});
      signed_by[name].insert(&message);
    }
  }
  for (Signer& signer : found) signer.in_part = signed_by[signer.name].size() < to_sign;
  return found;
}

Phrase SignatureCount::objection_to(const CardCertificates& card) const {
  if (card.all_ended()) {
    const auto& [certificate, rejection] = card.invalid.back();
    return rejection.code == SecurityError::certificate_revoked
               ? words("Your certificate is revoked. Ask your key officer for a new one.")
               : words("Your certificate ended on %1. Ask your key officer for a new one.",
                       format_time(certificate->facts().valid_to).substr(0, 10));
  }
  Phrase objection;
  for (const CertificatePtr& certificate : card.valid) {
    for (const Counted& message : messages_) {
      if (!message.demands) continue;
      const Agreement& demands = *message.demands;
      if (!may_count(*certificate, demands) ||
          certificate->facts().rights_level < demands.least_rights ||
          (demands.signers > 1 && !is_person(*certificate, demands))) {
        if (objection.empty())
          objection = words("Your card has no right to sign this file. Ask your key officer.");
      } else if (message.people(certificate) == message.people()) {
        objection =
            message.people() < demands.signers
                ? words("You have signed this file. A colleague must add the next signature.")
                : words("You have signed this file.");
      } else {
        return {};
      }
    }
  }
  return objection;
}

}  // namespace ediseal::office

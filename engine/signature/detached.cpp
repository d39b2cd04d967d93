#include "ediseal/engine/signature/detached.h"

#include <fmt/format.h>
#include <algorithm>

#include "ediseal/edifact/error.h"

namespace ediseal {
namespace {

/// A bare hash in an AUTACK shows who sent the structure only through the AUTACK's own signatures,
/// so it gives one finding for each of those (ISO 9735-6, 5.3.2.2).
std::vector<Finding> check_one(const DetachedSignature& signature, const Structure& structure,
                               const Agreement& agreement, const VerifyContext& context,
                               const ValidationTime& when) {
  Finding finding =
      check_protection(signature.protection_of(structure), structure, agreement, context, when);
  if (signature.autack->rejection)
    finding.rejection = {signature.autack->rejection->code,
                         "in its AUTACK, " + signature.autack->rejection->reason};
  if (finding.rejection ||
      assurance_of(finding.protection.header.ush.service) != Assurance::integrity ||
      signature.autack->findings.empty())
    return {std::move(finding)};
  std::vector<Finding> findings;
  for (const Finding& own : signature.autack->findings) {
    Finding& each = findings.emplace_back(finding);
    each.certificate = own.certificate;
    each.assurance = own.assurance;
    each.origin = own.origin;
    each.occasion = structure.interchange().reference;
  }
  return findings;
}

}  // namespace

Protection DetachedSignature::protection_of(const Structure& structure) const {
  Protection protection = *header;
  protection.detached = true;
  protection.scope = {structure.whole()};
  protection.header.ush.sequence.clear();  // No signature covers this number.
  if (!result.values.empty()) protection.trailer.usr = {result.values};
  return protection;
}

std::string subject_key(const edifact::Interchange& interchange, const std::string& reference,
                        const edifact::MessageId& id) {
  const std::string text =
      fmt::format("{}\n{}\n{}\n{}\n{}", interchange.sender.id, interchange.recipient.id, reference,
                  name(id.level), id.reference);
  return to_hex(token::digest(token::Hash::sha256, text).value);
}

std::vector<std::pair<std::string, DetachedSignature>> read_detached(const Structure& autack) {
  std::vector<std::pair<std::string, DetachedSignature>> signatures;
  try {
    const Autack content = read_autack(autack);
    if (!content.secures_others) return {};
    std::map<std::string, std::shared_ptr<const Protection>> headers;
    for (Protection& protection : read_protections(autack)) {
      if (content.parties.response == edifact::Response::receipt)
        protection.header.ush.response = edifact::Response::receipt;
      if (is_for_others(protection))
        headers[protection.header.ush.link] = std::make_shared<const Protection>(protection);
    }
    for (const auto& [subject, results] : content.references) {
      for (const edifact::Usy& result : results) {
        if (!headers.contains(result.link)) return {};
        signatures.emplace_back(
            subject_key(autack.interchange(), subject.interchange, subject_of(subject)),
            DetachedSignature{nullptr, headers[result.link], result,
                              subject_title(autack, subject)});
      }
    }
  } catch (const edifact::SyntaxError&) {
    return {};  // It is then verified as any other message, and rejected.
  }
  return signatures;
}

std::optional<Rejection> check_parties(const Structure& autack, const edifact::Usb& usb) {
  const edifact::Interchange& interchange = autack.interchange();
  const auto differs = [](const edifact::Address& stated, const edifact::Address& actual) {
    return !stated.id.empty() && stated.id != actual.id;
  };
  if (!differs(usb.sender, interchange.sender) && !differs(usb.recipient, interchange.recipient))
    return std::nullopt;
  return Rejection{SecurityError::not_as_agreed,
                   fmt::format("it was signed as from {} to {}, and UNB says otherwise",
                               autack.show(usb.sender.id), autack.show(usb.recipient.id))};
}

Verdict check_autack(const Structure& autack, const Agreement& agreement,
                     const VerifyContext& context, const ValidationTime& when) {
  Verdict verdict = check_protections(autack, agreement, context, when);
  if (!verdict.rejection) verdict.rejection = check_parties(autack, read_autack(autack).parties);
  return verdict;
}

std::vector<Finding> check_detached(const Structure& structure, const Agreement& agreement,
                                    const VerifyContext& context, const ValidationTime& when,
                                    const OuterSecurity& around) {
  std::vector<Finding> good;
  std::vector<Finding> failed;
  for (const DetachedSignaturePtr& signature : around.detached) {
    // Anyone can send an AUTACK that is not signed, and must not have another file rejected by it.
    const bool trusted = signature->autack->is_authentic() && !signature->autack->rejection;
    const bool same_file = !signature->stored && around.reading == Reading::fresh;
    const bool may_reject = !signature->spent && (trusted || same_file);
    for (Finding& finding : check_one(*signature, structure, agreement, context, when)) {
      if (!finding.rejection || may_reject)
        (finding.rejection ? failed : good).push_back(std::move(finding));
    }
  }
  // A sender may use a reference again, so a signature that fails counts only if none holds.
  return good.empty() ? failed : good;
}

}  // namespace ediseal

#include "ediseal/engine/signature/verifier.h"

#include <fmt/format.h>
#include <algorithm>
#include <stdexcept>

#include "ediseal/edifact/error.h"
#include "ediseal/engine/message/cipher_message.h"
#include "ediseal/engine/signature/closing_signature.h"
#include "ediseal/engine/signature/demands.h"
#include "ediseal/engine/signature/detached.h"
#include "ediseal/engine/signature/guards.h"
#include "ediseal/engine/signature/quorum.h"
#include "ediseal/engine/signature/signer.h"

namespace ediseal {
namespace {

std::string lack_of_security(const Structure& structure, const Verdict& verdict) {
  std::optional<Assurance> best;
  for (const Verdict* each = &verdict; each != nullptr; each = each->outer.get()) {
    for (const Finding& finding : each->findings)
      best = std::max(best, assurance_of(finding.protection.header.ush.service));
  }
  if (!best)
    return is_cipher(structure) ? "it is enciphered: decrypt it first" : "it is not signed";
  if (best == Assurance::integrity)
    return "it has only a hash, which anyone can make, and which shows nothing of its sender";
  return best == Assurance::mac ? "it has only a MAC, and a signature is agreed"
                                : "no signature is its sender's, as issuer";
}

/// An AUTACK needs only one signature. No signature covers the type in UNH, so this stops a payment
/// from escaping the other demands by calling itself an AUTACK.
bool reads_as_autack(const Structure& structure) {
  try {
    if (is_autack(structure)) scan_autack(structure);
    return is_autack(structure);
  } catch (const edifact::SyntaxError&) {
    return false;
  }
}

std::optional<Rejection> check_enough(const Structure& structure, const Verdict& verdict,
                                      const Agreement& agreement, bool service_message,
                                      bool autack_expected) {
  std::vector<const Finding*> counted;
  std::vector<edifact::Level> levels;
  const Assurance least = std::max(service_for(structure, agreement), Assurance::mac);
  for (const Verdict* each = &verdict; each != nullptr;
       each = service_message ? nullptr : each->outer.get()) {
    for (const Finding& finding : each->findings) {
      if (finding.assurance < least) continue;
      counted.push_back(&finding);
      levels.push_back(each->level == edifact::Level::package ? edifact::Level::message
                                                              : each->level);
    }
  }
  if (counted.empty())
    return Rejection{SecurityError::not_as_agreed, lack_of_security(structure, verdict)};
  if (service_message) return std::nullopt;
  // A signature within a message leaves UNH open, so it does not replace the agreed AUTACK.
  if (autack_expected && std::ranges::none_of(counted, [](const Finding* finding) {
        return finding->protection.detached;
      }))
    return not_as_agreed("it is signed only within itself");
  for (const edifact::Level level : agreement.levels) {
    if (std::ranges::count(levels, level) == 0)
      return Rejection{SecurityError::not_as_agreed,
                       "it is not secured at the agreed level, " + name(level)};
  }
  return check_quorum(counted, agreement);
}

/// The finding's header, in which whatever no signature covers is left out.
edifact::Ush as_signed(const Finding& finding) {
  const edifact::Ush& stated = finding.protection.header.ush;
  edifact::Ush ush{.service = stated.service, .link = stated.link};
  if (finding.header) {
    ush.role = finding.header->role;
    ush.sequence = finding.header->sequence;
    ush.stamp = finding.header->stamp;
  }
  return ush;
}

}  // namespace

bool Verdict::is_authentic() const {
  return std::ranges::any_of(
      findings, [](const Finding& finding) { return finding.assurance != Assurance::integrity; });
}

Verdict check_protections(const Structure& structure, const Agreement& agreement,
                          const VerifyContext& context, const ValidationTime& when,
                          const OuterSecurity& around) {
  Verdict verdict{.level = structure.level(), .outer = around.outer};
  if (around.outer && around.outer->rejection) {
    verdict.rejection = around.outer->rejection;
    if (!around.outer->outer || !around.outer->outer->rejection)
      verdict.rejection->reason =
          "in its " + name(around.outer->level) + ", " + verdict.rejection->reason;
    return verdict;
  }
  try {
    for (Protection& protection : read_protections(structure)) {
      if (is_autack(structure) && is_for_others(protection)) continue;
      verdict.findings.push_back(
          check_protection(std::move(protection), structure, agreement, context, when));
    }
    for (Finding& finding : check_closing(structure, agreement, context, when))
      verdict.findings.push_back(std::move(finding));
  } catch (const edifact::SyntaxError& error) {
    verdict.rejection = {SecurityError::syntax, error.what()};
    return verdict;
  }
  for (Finding& finding : check_detached(structure, agreement, context, when, around))
    verdict.findings.push_back(std::move(finding));
  for (const Finding& finding : verdict.findings) {
    if (!verdict.rejection) verdict.rejection = finding.rejection;
  }
  if (!agreement.barred.empty()) verdict.rejection = not_as_agreed(agreement.barred);
  // Line breaks are released only if every protection that shows the sender covers them.
  const auto covers_layout = [](const Finding& finding) {
    return finding.layout == Layout::kept || finding.assurance == Assurance::integrity;
  };
  if (verdict.is_authentic() ? std::ranges::all_of(verdict.findings, covers_layout)
                             : around.outer && around.outer->layout == Layout::kept)
    verdict.layout = Layout::kept;
  return verdict;
}

Verdict check_earlier(const Structure& structure, Agreement agreement, const VerifyContext& context,
                      Time now) {
  agreement.anyone_may_sign = true;
  agreement.barred.clear();
  std::swap(agreement.id, agreement.own_id);  // Here we are the sender, and the partner receives.
  std::swap(agreement.registry_id, agreement.own_registry_id);
  return check_protections(structure, agreement, context, {now, false, agreement.zone});
}

Verdict verify(const Structure& structure, const Agreement& agreement, const VerifyContext& context,
               const ValidationTime& when, const OuterSecurity& around) {
  Verdict verdict = check_protections(structure, agreement, context, when, around);
  const bool service_message = reads_as_autack(structure);
  if (!verdict.rejection && !service_message)
    verdict.rejection = check_admitted(Claims(structure), agreement);
  // Even with a good signature, such a type never reaches the output of verified messages.
  if (!verdict.rejection && travels_unsecured(structure, agreement))
    verdict.rejection = not_as_agreed(
        "its type is among the partner's unsigned-types, so it never counts as verified");
  // An AUTACK's signature must not carry its body to the application under another type.
  if (!verdict.rejection && !is_autack(structure) && has_autack_body(structure))
    verdict.rejection = not_as_agreed("its body is that of an AUTACK, and UNH says otherwise");
  if (verdict.rejection) return verdict;

  verdict.rejection =
      check_enough(structure, verdict, agreement, service_message, around.autack_expected);
  verdict.waits = verdict.rejection && around.autack_expected;
  if (verdict.waits)
    verdict.rejection->reason = "no AUTACK secures it as agreed: " + verdict.rejection->reason;
  return verdict;
}

void release(const Structure& structure, const Verdict& verdict, edifact::Sink& sink) {
  if (verdict.rejection) throw std::logic_error("a rejected message is never released");
  sink.write(structure.opening_with(0));
  structure.copy(structure.body(), verdict.layout, sink);
  sink.write(structure.closing_with(
      static_cast<std::int64_t>(structure.body_segments() + 2 - structure.segments())));
}

MessageReport report_verdict(const Structure& structure, const Verdict& verdict) {
  MessageReport report(structure);
  report.rejection = verdict.rejection;
  for (const Verdict* each = &verdict; each != nullptr; each = each->outer.get()) {
    for (const Finding& finding : each->findings) {
      const edifact::HeaderGroup& header = finding.protection.header;
      SignerReport& signer = report.signers.emplace_back(
          report_signer(as_signed(finding), finding.certificate.get(), each->level));
      if (!finding.certificate && !header.certificates.empty())
        signer.certificate = shown_header_value(header.certificates.front().usc.reference);
      if (!finding.certificate && finding.assurance == Assurance::mac) signer.id = finding.origin;
      if (finding.assurance != Assurance::integrity)
        signer.service = finding.assurance == Assurance::mac ? "mac" : "signature";
      if (finding.digest) signer.hash = name(finding.digest->hash);
      signer.detached = finding.protection.detached;
      signer.rejection = finding.rejection;
    }
  }
  return report;
}

}  // namespace ediseal

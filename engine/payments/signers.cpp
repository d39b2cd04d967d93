#include "ediseal/engine/payments/signers.h"

#include "ediseal/engine/signature/signing_plan.h"
#include "ediseal/engine/signature/verifier.h"

namespace ediseal::payments {
namespace {

/// Keeps the good protections that name someone.
Signatures verified_among(const std::vector<SignerReport>& reports) {
  Signatures found;
  for (const SignerReport& report : reports) {
    if (report.rejection) continue;
    if (report.service == "integrity" || report.id.empty()) {
      found.doubts.push_back(
          words("it has a bare hash, which anyone can make, and is no signature"));
    } else {
      found.signers.push_back(report);
    }
  }
  return found;
}

Signatures signatures_in_verdict(const Structure& structure, const Verdict& verdict) {
  const std::vector<SignerReport> reports = report_verdict(structure, verdict).signers;
  Signatures found = verified_among(reports);
  for (const SignerReport& report : reports) {
    if (!report.rejection) continue;
    const bool wrong = report.rejection->code == SecurityError::wrong_signature;
    found.broken = found.broken || wrong;
    found.doubts.push_back(
        wrong ? words("its signature %1 is WRONG: %2", report.link, report.rejection->reason)
              : words("its signature %1 cannot be confirmed: %2", report.link,
                      report.rejection->reason));
  }
  if (verdict.rejection && reports.empty())
    found.doubts.push_back(words("its security cannot be read: %1", verdict.rejection->reason));
  return found;
}

}  // namespace

SignatureCheck check_for_reading(Home& home) {
  const auto agreements = std::make_shared<Agreements>(home.config(), Settings());
  return [&home, agreements](const Structure& structure) {
    if (structure.headers().empty()) return Signatures();
    const edifact::Interchange& interchange = structure.interchange();
    const AgreementPtr agreement =
        home.config().is_our_address(structure.show(interchange.recipient.id))
            ? agreements->with_sender(interchange)
            : agreements->with_recipient(interchange);
    return signatures_in_verdict(structure,
                                 check_earlier(structure, *agreement, {home.trust()}, home.now()));
  };
}

SignatureCheck check_for_signing(Home& home, const SignOptions& options) {
  const auto agreements = std::make_shared<Agreements>(home.config(), options.settings);
  return [&home, agreements, newlines = options.newlines](const Structure& structure) {
    const SigningPlan plan = plan_signing(
        structure, *agreements->with_recipient(structure.interchange()), home, newlines);
    Signatures found = verified_among(plan.earlier);
    found.doubts.insert(found.doubts.end(), plan.warnings.begin(), plan.warnings.end());
    return found;
  };
}

Signatures leave_unchecked(const Structure& structure) {
  if (structure.headers().empty()) return {};
  return {.doubts = {
              words("its signatures are not checked, since there is no home with certificates")}};
}

}  // namespace ediseal::payments

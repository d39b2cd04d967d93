#include <fmt/format.h>

#include <algorithm>

#include "ediseal/engine/error.h"
#include "ediseal/engine/exchange/evidence.h"
#include "ediseal/engine/exchange/proof.h"
#include "ediseal/engine/exchange/proof_file.h"
#include "ediseal/engine/receipt/acknowledge.h"

namespace ediseal {
namespace {

/// The bundle's maker must not be the one to choose breakable algorithms.
Settings believable(const Settings& stated, const ProofOptions& options) {
  const Agreement agreement = make_agreement({}, stated);
  if (agreement.scheme.is_strong()) return stated;
  if (!options.settings.empty()) return options.settings;
  throw Fault(
      Fault::Kind::security, "the bundle rests on algorithms that can be broken",
      "if you accept that, name them: --profile " + agreement.profile + ", with any changes to it");
}

void load_trust(const ProofFile& file, const ProofOptions& options, Trust& trust, Time now) {
  for (const ProofFile::Root& root : file.roots) {
    const CertificatePtr certificate = read_certificate(root.certificate);
    if (std::ranges::count(options.fingerprints, certificate->fingerprint()) != 0) {
      trust.add_anchor(*certificate, believable(root.settings, options), now);
    }
  }
  if (trust.store().anchors().empty())
    throw Fault(Fault::Kind::security, "no CA in the bundle has that fingerprint");
  Bundle own;
  for (const std::string& item : file.certificates) own.add(read_bundle(item));
  trust.import(own, now);
  for (const Imported& imported : trust.import(options.revocations, now)) {
    if (imported.outcome == Imported::Outcome::refused)
      throw Fault(Fault::Kind::security, "in the revocation list, " + imported.rejection->reason);
  }
}

Verdict verify_as_of_signing(const Structure& message, const Agreement& agreement, Trust& trust,
                             Time now) {
  std::optional<Time> signed_at;
  for (const Protection& protection : read_protections(message)) {
    if (const auto stamp = read_stamp(protection.header.ush.stamp)) {
      signed_at = std::max(signed_at.value_or(Time::min()), stamp->in(agreement.zone));
    }
  }
  return verify(message, agreement, trust,
                {std::min(signed_at.value_or(now), now), true, agreement.zone});
}

std::optional<Rejection> check_answer(const Structure& message, const Structure& receipt,
                                      MessageReport& report) {
  const Autack autack = read_autack(receipt);
  const auto answer = find_answer(message, autack);
  if (!answer)
    return Rejection{SecurityError::wrong_fingerprint, "the receipt is not for this message"};
  report.receipts = {{message.show(message.interchange().reference),
                      message.show(message.id().reference), 0, answer->error,
                      answer->fingerprint ? std::string(name(*answer->fingerprint)) : ""}};
  // UNB is not signed, and USB is.
  report.sender = receipt.show(autack.parties.sender.id);
  report.recipient = receipt.show(autack.parties.recipient.id);
  return std::nullopt;
}

}  // namespace

ProofCheck check_proof(std::string_view bundle, const ProofOptions& options, Time now) {
  const ProofFile file = read_proof_file(bundle);
  const std::unique_ptr<Database> database = open_sqlite({});
  Trust trust(*database);
  load_trust(file, options, trust, now);
  Agreement agreement = make_agreement({}, believable(file.settings, options));
  agreement.anyone_may_sign = true;  // The report names the signers, and its reader judges them.

  edifact::StringSource message_text(file.message);
  const Structure message = read_evidence(message_text);
  const Verdict verdict = verify_as_of_signing(message, agreement, trust, now);
  ProofCheck check{report_verdict(message, verdict)};
  if (!verdict.rejection) {
    edifact::StringSink clean;
    clean.write(message.interchange().advice + message.interchange().header);
    release(message, verdict, clean);
    check.clean =
        clean.take() + (message.interchange().bare() ? "" : single_trailer(message.interchange()));
  }
  if (!file.receipt.empty()) {
    edifact::StringSource receipt_text(file.receipt);
    const Structure receipt = read_evidence(receipt_text);
    MessageReport& report = check.receipt.emplace(
        report_verdict(receipt, verify_as_of_signing(receipt, agreement, trust, now)));
    if (!report.rejection) report.rejection = check_answer(message, receipt, report);
  }
  return check;
}

}  // namespace ediseal

#include <fmt/format.h>

#include <algorithm>

#include "ediseal/engine/base/error.h"
#include "ediseal/engine/exchange/acknowledge.h"
#include "ediseal/engine/exchange/evidence_bundle.h"
#include "ediseal/engine/exchange/evidence_bundle_file.h"
#include "ediseal/engine/exchange/stored_message.h"
#include "ediseal/engine/signature/detached_index.h"

namespace ediseal {
namespace {

/// The bundle's maker must not be the one to choose breakable algorithms.
Settings believable(Settings stated, const EvidenceOptions& options) {
  if (const auto bits = options.settings.find("min-key-bits"); bits != options.settings.end())
    stated[bits->first] = bits->second;
  const Agreement agreement = make_agreement({}, stated);
  if (agreement.scheme.is_strong()) return stated;
  if (!options.settings.empty()) return options.settings;
  throw Fault(
      Fault::Kind::security, "the bundle rests on algorithms that can be broken",
      "if you accept that, name them: --profile " + agreement.profile + ", with any changes to it");
}

void load_trust(const EvidenceFile& file, const EvidenceOptions& options, Trust& trust, Time now) {
  for (const EvidenceFile::Root& root : file.roots) {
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

ValidationTime as_of_signing(const Structure& structure, const Agreement& agreement, Time now) {
  std::optional<Time> signed_at;
  for (const Protection& protection : read_protections(structure)) {
    if (const auto stamp = read_stamp(protection.header.ush.stamp))
      signed_at = std::max(signed_at.value_or(Time::min()), stamp->in(agreement.zone));
  }
  return {std::min(signed_at.value_or(now), now), true, agreement.zone};
}

Verdict verify_as_of_signing(const StoredMessage& evidence, const Agreement& agreement,
                             Trust& trust, Time now) {
  const ValidationTime when = as_of_signing(
      evidence.autacks.empty() ? evidence.structure : evidence.autacks.front(), agreement, now);
  const VerifyContext context{trust};
  DetachedIndex detached(context, nullptr);
  for (const Structure& autack : evidence.autacks) detached.add(autack, agreement, when);
  return verify(evidence.structure, agreement, context, when,
                {nullptr, detached.take(evidence.structure)});
}

Structure structure_in(const std::string& text, edifact::Level level = edifact::Level::message) {
  edifact::StringSource source(text);
  return read_stored(source, level);
}

std::optional<Rejection> check_answer(const StoredMessage& evidence, const Structure& receipt,
                                      MessageReport& report) {
  const Structure& message = evidence.structure;
  const Autack autack = read_autack(receipt);
  const auto answer = find_answer(evidence, autack);
  if (!answer)
    return Rejection{SecurityError::wrong_fingerprint, "the receipt is not for this message"};
  report.receipts = {{message.show(message.interchange().reference),
                      message.show(message.id().reference), 0, answer->error, answer->fingerprint,
                      std::nullopt, name(message.level())}};
  // UNB is not signed, and USB is.
  report.sender = receipt.show(autack.parties.sender.id);
  report.recipient = receipt.show(autack.parties.recipient.id);
  return std::nullopt;
}

}  // namespace

EvidenceCheck check_evidence(std::string_view bundle, const EvidenceOptions& options, Time now) {
  const EvidenceFile file = read_evidence_file(bundle);
  const std::unique_ptr<Database> database = open_sqlite({});
  Trust trust(*database);
  load_trust(file, options, trust, now);
  Agreement agreement = make_agreement({}, believable(file.settings, options));
  agreement.anyone_may_sign = true;  // The report names the signers, and its reader judges them.

  StoredMessage evidence{structure_in(file.message, file.level), {}, agreement.scheme.plain_hash()};
  for (const std::string& autack : file.autacks) evidence.autacks.push_back(structure_in(autack));
  const Structure& message = evidence.structure;
  const Verdict verdict = verify_as_of_signing(evidence, agreement, trust, now);
  EvidenceCheck check{report_verdict(message, verdict)};
  if (!verdict.rejection) {
    edifact::StringSink clean;
    release(message, verdict, clean);
    edifact::StringSource released(clean.bytes());
    edifact::StringSink enveloped;
    stored_form(Structure::parse(released, message.shared_interchange()), Layout::kept)
        .copy_to(enveloped);
    check.clean = enveloped.take();
  }
  if (!file.receipt.empty()) {
    const StoredMessage receipt{structure_in(file.receipt)};
    MessageReport& report = check.receipt.emplace(
        report_verdict(receipt.structure, verify_as_of_signing(receipt, agreement, trust, now)));
    if (!report.rejection) report.rejection = check_answer(evidence, receipt.structure, report);
  }
  return check;
}

}  // namespace ediseal

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "ediseal/edifact/charset.h"
#include "ediseal/engine/base/error.h"
#include "ediseal/engine/exchange/acknowledge.h"
#include "ediseal/engine/exchange/evidence_bundle.h"
#include "ediseal/engine/exchange/evidence_bundle_file.h"
#include "ediseal/engine/exchange/stored_message.h"
#include "ediseal/engine/pki/bundle_check.h"
#include "ediseal/engine/signature/detached_index.h"

namespace ediseal {
namespace {

/// A bundle's settings are its maker's claims. They may select among strong algorithms and say in
/// which zone a time is meant, and all else comes from the checker.
Settings believable(const Settings& stated, const EvidenceOptions& options) {
  static const std::set<std::string> algorithms{"profile", "algorithm", "hash", "padding",
                                                "min-key-bits"};
  Settings settings;
  for (const auto& [name, value] : stated) {
    if (algorithms.contains(name) || name == "time-zone") settings[name] = value;
  }
  Settings named;
  for (const auto& [name, value] : options.settings) {
    if (algorithms.contains(name)) named[name] = value;
    if (!algorithms.contains(name) || name == "min-key-bits") settings[name] = value;
  }

  const Agreement agreement = make_agreement({}, settings);
  if (agreement.scheme.is_strong()) return settings;
  if (named.empty())
    throw Fault(Fault::Kind::security, "the bundle rests on algorithms that can be broken",
                "if you accept that, name them: --profile " + agreement.profile +
                    ", with any changes to it");
  std::erase_if(settings, [](const auto& setting) { return algorithms.contains(setting.first); });
  settings.insert(named.begin(), named.end());
  return settings;
}

/// A structure of the bundle, with the AUTACKs that are said to secure it.
struct Exhibit {
  Structure structure;
  std::vector<Structure> autacks;
};

Verdict verify_at(const Exhibit& exhibit, const Agreement& agreement, Trust& trust,
                  const ValidationTime& when) {
  const VerifyContext context{trust};
  DetachedIndex detached(context, nullptr);
  for (const Structure& autack : exhibit.autacks) detached.add(autack, agreement, when);
  return verify(exhibit.structure, agreement, context, when,
                {nullptr, detached.take(exhibit.structure)});
}

/// The latest time that any header states, whether or not a signature covers it.
Time claimed_time(const Exhibit& exhibit, const Zone& zone, Time now) {
  std::optional<Time> latest;
  const auto look_at = [&](const Structure& structure) {
    for (const Protection& protection : read_protections(structure)) {
      if (const auto stamp = read_stamp(protection.header.ush.stamp))
        latest = std::max(latest.value_or(Time::min()), stamp->in(zone));
    }
  };
  look_at(exhibit.structure);
  for (const Structure& autack : exhibit.autacks) look_at(autack);
  return std::min(latest.value_or(now), now);
}

/// The time at which a signature was made at the latest, by signed bytes and the checker's word.
std::optional<Time> signed_time(const Finding& finding, const std::optional<Zone>& zone) {
  const auto stamp = finding.header ? read_stamp(finding.header->stamp) : std::nullopt;
  if (!stamp) return std::nullopt;
  constexpr std::chrono::hours furthest_west{12};
  return stamp->floating && !zone ? stamp->time + furthest_west : stamp->in(zone.value_or(Zone()));
}

/// The claimed time only selects when to judge. Each certificate must then also have been valid at
/// its own signature's time, so that no added or changed header can move a signature to before a
/// revocation. Without a signed time, `bound` is the time by which it is known to have existed.
Verdict verify_as_of_signing(const Exhibit& exhibit, const Agreement& agreement, Trust& trust,
                             const std::optional<Zone>& zone, Time bound, Time now) {
  Verdict verdict = verify_at(exhibit, agreement, trust,
                              {claimed_time(exhibit, agreement.zone, now), true, agreement.zone});
  for (const Finding& finding : verdict.findings) {
    if (verdict.rejection || !finding.certificate) continue;
    const Time time = std::min(signed_time(finding, zone).value_or(bound), now);
    const Time end = finding.certificate->facts().valid_to.in(agreement.zone);
    verdict.rejection =
        trust.validate(*finding.certificate, {std::min(time, end), true, agreement.zone});
  }
  return verdict;
}

/// Empties `text`, so that its memory is free again.
Structure structure_in(std::string& text, edifact::Level level = edifact::Level::message) {
  const std::string taken = std::move(text);
  edifact::StringSource source(taken);
  return read_stored(source, level);
}

std::set<std::string> signers_in(const Verdict& verdict) {
  std::set<std::string> owners;
  for (const Finding& finding : verdict.findings) {
    if (finding.assurance == Assurance::signature) owners.insert(finding.origin);
  }
  return owners;
}

/// Stops anyone but the recipient from writing its receipt.
std::optional<Rejection> check_receipt_signer(const Verdict& receipt, const Verdict& message,
                                              const std::string& receiver) {
  const std::set<std::string> senders = signers_in(message);
  for (const std::string& signer : signers_in(receipt)) {
    if (senders.contains(signer))
      return not_as_agreed("the receipt is signed by " + signer +
                           ", who signed the message itself");
    if (!receiver.empty() && signer != receiver)
      return not_as_agreed(fmt::format("the receipt is signed by {}, and the recipient is {}",
                                       signer, edifact::display(receiver)));
  }
  return std::nullopt;
}

std::optional<Rejection> check_answer(Exhibit& exhibit, token::Hash hash, const Structure& receipt,
                                      MessageReport& report) {
  const Autack autack = scan_autack(receipt);
  if (auto rejection = check_parties(receipt, autack.parties)) return rejection;
  StoredMessage stored{std::move(exhibit.structure), {}, hash};
  for (const Structure& securing : exhibit.autacks) {
    DetachedValues values;
    values.add(0, securing);
    values.add_to(stored, 0);
  }
  const Structure& message = stored.structure;
  const auto answer =
      autack.secures_others || autack.names_own ? std::nullopt : find_answer(stored, receipt);
  if (!answer)
    return Rejection{SecurityError::wrong_fingerprint, "the receipt is not for this message"};

  // No signature covers the message's UNB, so the parties in the receipt's signed USB must match
  // it.
  const edifact::Interchange& envelope = message.interchange();
  const edifact::Usb& usb = autack.parties;
  if ((!usb.sender.id.empty() && usb.sender.id != envelope.recipient.id) ||
      (!usb.recipient.id.empty() && usb.recipient.id != envelope.sender.id))
    return not_as_agreed(
        fmt::format("the receipt is from {} to {}, and the message's UNB names other parties",
                    receipt.show(usb.sender.id), receipt.show(usb.recipient.id)));

  report.receipts = {{message.show(envelope.reference), message.show(message.id().reference), 0,
                      answer->error, answer->fingerprint, std::nullopt, name(message.level())}};
  report.sender = receipt.show(usb.sender.id);
  report.recipient = receipt.show(usb.recipient.id);
  return std::nullopt;
}

std::string without_security(const Structure& message, const Verdict& verdict) {
  TempBuffer clean;
  release(message, verdict, clean);
  TempBufferSource released(clean);
  return text_of_stored(Structure::parse(released, message.shared_interchange()));
}

/// The agreement under which `signer` is expected to have signed for `receiver`. Either may be
/// empty.
Agreement between(Settings settings, const std::string& signer, const std::string& receiver) {
  if (!signer.empty()) settings["id"] = signer;
  Agreement agreement = make_agreement({}, settings);
  agreement.own_id = receiver;
  agreement.anyone_may_sign = signer.empty();
  return agreement;
}

void warn_of_unknown_signers(const Verdict& verdict, const MessageReport& report,
                             const char* option, EvidenceCheck& check) {
  for (const std::string& signer : signers_in(verdict)) {
    if (!report.rejection && signer != report.sender)
      check.warnings.push_back(fmt::format(
          "{} has signed as {}, and no certificate says that it may; name whom you expect with {}",
          signer, report.sender, option));
  }
}

}  // namespace

void load_evidence_trust(const EvidenceFile& file, const EvidenceOptions& options, Trust& trust,
                         Time now) {
  for (const EvidenceFile::Root& root : file.roots) {
    const CertificatePtr certificate = read_certificate(root.certificate);
    if (std::ranges::count(options.fingerprints, certificate->fingerprint()) != 0) {
      Settings settings = root.settings;
      const AnchorLimits limits = AnchorLimits::take_from(settings);
      trust.add_anchor(*certificate, believable(settings, options), limits, now);
    }
  }
  if (trust.store().anchors().empty())
    throw Fault(Fault::Kind::security, "no CA in the bundle has that fingerprint");
  Bundle own;
  for (const std::string& item : file.certificates) own.add(read_bundle(item));
  // The checker's revocations go in before the bundle's, so that the bundle's maker can add to them
  // but cannot end one.
  Bundle standing{own.certificates};
  std::erase_if(standing.certificates, [](const CertificatePtr& each) {
    return each->facts().status != edifact::Status::valid;
  });
  trust.import(standing, now);
  if (const auto failed = apply_revocations(options.revocations, trust, now))
    throw Fault(Fault::Kind::security, "in the revocation list, " + failed->rejection->reason);
  trust.import(own, now);
}

EvidenceCheck check_evidence(std::string_view bundle, const EvidenceOptions& options, Time now) {
  EvidenceFile file = read_evidence_file(bundle);
  const std::unique_ptr<Database> database = open_sqlite({});
  Trust trust(*database);
  load_evidence_trust(file, options, trust, now);
  const Settings settings = believable(file.settings, options);
  const Agreement sending = between(settings, options.signer, options.receiver);
  const auto zone =
      options.settings.contains("time-zone") ? std::optional(sending.zone) : std::nullopt;

  // The receipt comes first, since its signed time shows by when the message was signed.
  std::optional<Exhibit> receipt;
  Verdict answered;
  Time existed_by = now;
  if (!file.receipt.empty()) {
    receipt.emplace(Exhibit{structure_in(file.receipt)});
    answered = verify_as_of_signing(*receipt, between(settings, options.receiver, options.signer),
                                    trust, zone, now, now);
    for (const Finding& finding : answered.findings) {
      if (finding.assurance == Assurance::signature)
        existed_by = signed_time(finding, zone).value_or(now);
    }
  }

  Exhibit exhibit{structure_in(file.message, file.level)};
  for (std::string& autack : file.autacks) exhibit.autacks.push_back(structure_in(autack));
  const Verdict verdict = verify_as_of_signing(exhibit, sending, trust, zone, existed_by, now);
  EvidenceCheck check{report_verdict(exhibit.structure, verdict)};
  if (!verdict.rejection) check.clean = without_security(exhibit.structure, verdict);
  if (options.signer.empty()) warn_of_unknown_signers(verdict, check.message, "--signer", check);
  if (!receipt) return check;

  MessageReport& report = check.receipt.emplace(report_verdict(receipt->structure, answered));
  if (!report.rejection)
    report.rejection =
        check_receipt_signer(answered, verdict, options.receiver.empty() ? file.receiver : "");
  if (!report.rejection)
    report.rejection =
        check_answer(exhibit, sending.scheme.plain_hash(), receipt->structure, report);
  // Anyone can draw a refusal with a damaged copy, also of a message that was delivered.
  if (!report.receipts.empty() && report.receipts.front().hash.empty() && !verdict.rejection) {
    check.warnings.push_back(
        fmt::format("the receipt refuses a copy with these references (code {}), but has not this "
                    "message's fingerprint; it does not show what became of this message",
                    static_cast<int>(report.receipts.front().answer)));
    report.receipts.clear();
  }
  if (options.receiver.empty()) warn_of_unknown_signers(answered, report, "--receiver", check);
  return check;
}

}  // namespace ediseal

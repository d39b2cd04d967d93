#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "ediseal/edifact/charset.h"
#include "ediseal/engine/base/error.h"
#include "ediseal/engine/exchange/acknowledge.h"
#include "ediseal/engine/exchange/evidence_bundle.h"
#include "ediseal/engine/exchange/evidence_bundle_file.h"
#include "ediseal/engine/exchange/job_ledger.h"
#include "ediseal/engine/exchange/stored_message.h"
#include "ediseal/engine/pki/lookup.h"
#include "ediseal/engine/signature/closing_signature.h"
#include "ediseal/engine/signature/detached_index.h"

namespace ediseal {
namespace {

constexpr std::uint64_t largest_bundled_message = std::uint64_t{16} << 20;

/// The entry of the receipt that came for a message of ours: an acceptance before a refusal.
std::int64_t receipt_received_for(const Journal& journal, const Entry& message) {
  std::int64_t receipt = 0;
  for (const Entry& answer : journal.about(message.id)) {
    if (answer.kind == EntryKind::acknowledged) return answer.source;
    if (answer.kind == EntryKind::refused) receipt = answer.source;
  }
  return receipt;
}

/// A receipt names a message by the references under which it came. If those are a resend's, the
/// evidence is the message as it was resent.
Entry as_answered(const Journal& journal, const Entry& message) {
  const std::vector<Entry> later = journal.about(message.id);
  const auto accepted = std::ranges::find(later, EntryKind::acknowledged, &Entry::kind);
  for (const Entry& each : accepted != later.end() ? later : std::vector<Entry>()) {
    if (each.kind == EntryKind::resent && !each.evidence_digest.empty() &&
        each.interchange == accepted->interchange && each.reference == accepted->reference)
      return each;
  }
  return message;
}

/// The entry of the receipt that we made for a delivered message.
std::int64_t receipt_sent_for(const Journal& journal, const Entry& entry,
                              const StoredMessage& message) {
  for (std::int64_t last = entry.id;;) {
    const std::vector<Entry> page =
        journal.select("id > $1 AND kind = 'receipt-sent' AND partner = $2 ORDER BY id LIMIT 100",
                       {last, entry.partner});
    if (page.empty()) return 0;
    for (const Entry& sent : page) {
      if (sent.detail.ends_with(" " + entry.interchange) &&
          find_answer(message, load_stored(journal, sent.id)))
        return sent.id;
    }
    last = page.back().id;
  }
}

/// The stored AUTACKs whose values match the structure. Anyone can send copies that do not.
std::vector<Structure> autacks_that_hold(Database& database, Trust& trust, const Entry& entry,
                                         const Structure& structure) {
  constexpr std::int64_t most_tried = 200;
  constexpr std::size_t most_kept = 9;
  Agreement agreement = make_agreement({}, parse_settings(entry.terms));
  agreement.anyone_may_sign = true;
  const VerifyContext context{trust};
  const ValidationTime when{entry.time, true, agreement.zone};

  std::vector<Structure> holding;
  std::vector<Structure> unchecked;  // A MAC cannot be checked here, and proves nothing to others.
  std::set<std::string> signers;
  for (const std::int64_t id :
       autacks_near(database, subject_key(structure), entry.id, most_tried)) {
    Structure autack = load_stored(Journal(database), id);
    DetachedIndex index(context, nullptr);
    index.add(autack, agreement, when);
    bool adds_a_signer = false;
    for (const Finding& finding :
         check_detached(structure, agreement, context, when, {nullptr, index.take(structure)})) {
      if (finding.assurance == Assurance::signature)
        adds_a_signer = signers.insert(finding.certificate->fingerprint()).second || adds_a_signer;
    }
    std::vector<Structure>& list = adds_a_signer ? holding : unchecked;
    if (list.size() < (adds_a_signer ? most_kept : 1)) list.push_back(std::move(autack));
  }
  return holding.empty() ? std::move(unchecked) : std::move(holding);
}

/// The owner of the certificate that a receipt's first header names; empty if there is none.
std::string signer_of(const Structure& receipt, Trust& trust) {
  for (const Protection& protection : read_protections(receipt)) {
    if (protection.header.certificates.empty()) continue;
    const auto found = certificates_for(protection.header.certificates.front(),
                                        {protection.dialect, receipt.separators()}, trust.store());
    if (found.size() == 1) return found.front()->facts().owner.id;
  }
  return {};
}

class EvidenceBuilder {
 public:
  explicit EvidenceBuilder(Trust& trust) : trust_(trust) {}

  /// Adds the certificates behind the message's signatures, and returns the message's stored form.
  std::string add(const Structure& message) {
    if (message.bytes(Layout::kept).size() > largest_bundled_message) {
      throw Fault(Fault::Kind::usage, "the message is larger than a bundle's limit of 16 MiB",
                  "hand over its evidence, from `ediseal journal show`, with the certificates");
    }
    for (const Protection& protection : read_protections(message)) {
      for (const edifact::CertificateGroup& group : protection.header.certificates) {
        for (const CertificatePtr& certificate :
             certificates_for(group, {protection.dialect, message.separators()}, trust_.store())) {
          add_path(certificate);
        }
      }
    }
    return text_of_stored(message);
  }

  /// A closing AUTACK need not name its certificate, so this adds the one under which it verifies.
  void add_closing_signers(const Structure& structure, const Entry& entry) {
    Agreement agreement = make_agreement({}, parse_settings(entry.terms));
    agreement.anyone_may_sign = true;
    for (const Finding& finding :
         check_closing(structure, agreement, {trust_}, {entry.time, true, agreement.zone})) {
      if (finding.certificate) add_path(finding.certificate);
    }
  }

  EvidenceFile file;
  std::vector<CertificatePtr> anchors;

 private:
  void add_path(const CertificatePtr& certificate) {
    auto path = trust_.issuers_of(*certificate);
    auto* const chain = std::get_if<std::vector<CertificatePtr>>(&path);
    if (chain == nullptr) return;
    chain->push_back(certificate);
    for (const CertificatePtr& each : *chain) {
      if (!included_.insert(each->fingerprint()).second) continue;
      if (const auto anchor = trust_.store().anchor(*each)) {
        file.roots.push_back({each->encoded(), anchor->limits.added_to(anchor->settings)});
        anchors.push_back(each);
      } else {
        file.certificates.push_back(each->encoded());
      }
      if (const std::string notice = trust_.store().revocation_notice(*each); !notice.empty())
        file.certificates.push_back(notice);
    }
  }

  Trust& trust_;
  std::set<std::string> included_;
};

}  // namespace

Entry find_message(const Journal& journal, const std::string& name) {
  const std::string of_a_message = "kind IN ('sent', 'delivered', 'envelope') AND ";
  const std::size_t slash = name.rfind('/');
  const auto number = edifact::parse_number(name);
  const std::vector<Entry> found =
      slash == std::string::npos
          ? journal.select(of_a_message + "id = $1",
                           {static_cast<std::int64_t>(number.value_or(0))})
          : journal.select(of_a_message + "interchange = $1 AND reference = $2 ORDER BY id",
                           {name.substr(0, slash), name.substr(slash + 1)});
  if (found.size() == 1) return found.front();
  if (found.empty()) {
    const std::int64_t archived = journal.archived().entry;
    throw Fault(
        Fault::Kind::usage,
        "the journal has no sent or delivered message " + edifact::excerpt(name),
        archived != 0
            ? fmt::format("the entries up to {} are archived; name their file with --archive",
                          archived)
            : "give an entry's number from `ediseal journal list`, or INTERCHANGE/MESSAGE");
  }
  std::vector<std::int64_t> numbers(found.size());
  std::ranges::transform(found, numbers.begin(), &Entry::id);
  throw Fault(Fault::Kind::usage, fmt::format("{} messages have these references", found.size()),
              fmt::format("give one of the entry numbers {}", fmt::join(numbers, ", ")));
}

ExportedEvidence export_evidence(Home& home, const Entry& entry) {
  return export_evidence(home.database(), home.trust(), home.config().id, entry);
}

ExportedEvidence export_evidence(Database& database, Trust& trust, const std::string& own_id,
                                 const Entry& entry) {
  const Journal journal(database);
  // A message that only its envelope secures is stored within that envelope.
  const Entry message = entry.evidence_digest.empty() ? journal.find(entry.source).value() : entry;
  const StoredMessage content = StoredMessages(database).load(as_answered(journal, message));
  const std::int64_t receipt = message.kind == EntryKind::sent
                                   ? receipt_received_for(journal, message)
                                   : receipt_sent_for(journal, message, content);
  EvidenceBuilder builder(trust);
  builder.file.settings = parse_settings(message.terms);
  builder.file.message = builder.add(content.structure);
  builder.file.level = content.structure.level();
  builder.add_closing_signers(content.structure, message);
  for (const Structure& autack : autacks_that_hold(database, trust, message, content.structure))
    builder.file.autacks.push_back(builder.add(autack));
  if (receipt != 0) {
    const Structure answer = load_stored(journal, receipt);
    builder.file.receipt = builder.add(answer);
    builder.file.receiver = signer_of(answer, trust);
  } else {
    builder.file.receiver = message.kind == EntryKind::sent ? message.party : own_id;
  }
  return {write_evidence_file(builder.file), receipt != 0, builder.anchors};
}

}  // namespace ediseal

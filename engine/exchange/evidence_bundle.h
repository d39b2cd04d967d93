#pragma once

#include <optional>
#include <string>
#include <vector>

#include "ediseal/engine/message/report.h"
#include "ediseal/engine/party/home.h"
#include "ediseal/engine/store/journal.h"

/// A message with its receipt and certificates, for a third party who has no home and trusts
/// nothing but a CA's fingerprint.
namespace ediseal {

/// The entry of a sent or delivered message, by its number or as INTERCHANGE/MESSAGE. Throws Fault
/// if there is none, or more than one.
[[nodiscard]] Entry find_message(const Journal& journal, const std::string& name);

struct EvidenceFile;

struct ExportedEvidence {
  std::string bundle;
  bool has_receipt = false;
  std::vector<CertificatePtr> anchors;  ///< Whose fingerprints the third party needs.
};

[[nodiscard]] ExportedEvidence export_evidence(Home& home, const Entry& entry);
/// The same from any store, such as an archive's. `own_id` is the party that kept the journal.
[[nodiscard]] ExportedEvidence export_evidence(Database& database, Trust& trust,
                                               const std::string& own_id, const Entry& entry);

struct EvidenceOptions {
  std::vector<std::string> fingerprints;
  /// The checker's own settings. They replace weak algorithms that the bundle states, and they
  /// alone can allow unusual service characters.
  Settings settings;
  Bundle revocations;  ///< Lists from the CA: a bundle's maker could leave one out.
  /// The identities that must have signed the message and its receipt. If one is empty, the report
  /// names whoever did, and its reader must judge that.
  std::string signer;
  std::string receiver;
};

struct EvidenceCheck {
  MessageReport message;
  std::optional<MessageReport> receipt;
  std::string clean;                  ///< The message without its security segments, if it is good.
  std::vector<std::string> warnings;  ///< What the bundle leaves for its reader to confirm.

  [[nodiscard]] bool ok() const { return !message.rejection && !(receipt && receipt->rejection); }
};

/// Takes in the roots that the checker has named by fingerprint, the checker's revocations, and the
/// file's other certificates. Throws Fault if the file has no such root.
void load_evidence_trust(const EvidenceFile& file, const EvidenceOptions& options, Trust& trust,
                         Time now);

/// Judges each signature as of its own timestamp. Throws edifact::SyntaxError for a malformed
/// bundle.
[[nodiscard]] EvidenceCheck check_evidence(std::string_view bundle, const EvidenceOptions& options,
                                           Time now);

}  // namespace ediseal

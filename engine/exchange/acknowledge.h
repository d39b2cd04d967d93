#pragma once

#include <map>
#include <optional>
#include <string>

#include "ediseal/engine/message/autack.h"
#include "ediseal/engine/signature/verifier.h"

/// What a receipt says of a message, from the side of its writer and of its reader.
namespace ediseal {

/// A receipt is due if the message asks for one or fails (94W, "The principle of using the AUTACK
/// message", step 4). An AUTACK is never answered, as that could start a loop (ISO 9735-6, 5.3.3).
[[nodiscard]] bool needs_receipt(const Structure& message, const Verdict& verdict);

/// The reference to a message, with a result for each of its signatures.
[[nodiscard]] AutackReference acknowledge(const Structure& message, const Verdict& verdict,
                                          const Agreement& agreement);

/// The envelope of the receipts for `received`: its syntax, and its parties the other way round,
/// with their routing addresses. `from` replaces a recipient that is not one of our addresses.
[[nodiscard]] std::shared_ptr<const edifact::Interchange> reply_envelope(
    const edifact::Interchange& received, const std::optional<edifact::Address>& from,
    const std::string& reference, const edifact::Stamp& now);

/// A structure from the journal, with what secured it.
struct StoredMessage {
  Structure structure;
  std::vector<Protection> detached;  ///< The protections that AUTACKs hold for it.
  /// The agreed hash function, which the header of a MAC does not name.
  token::Hash hash = token::Hash::sha256;
};

/// The values of one securing AUTACK by subject key, read once for any number of structures. They
/// are not checked.
class DetachedValues {
 public:
  explicit DetachedValues(const Structure& autack);
  DetachedValues(const DetachedValues&) = delete;
  DetachedValues& operator=(const DetachedValues&) = delete;
  ~DetachedValues() = default;

  void add_to(StoredMessage& message) const;

 private:
  std::map<std::string, Protection> headers_;
  std::multimap<std::string, std::pair<const Protection*, std::string>> values_;
};

struct Answer {
  SecurityError error = SecurityError::none;  ///< Why the partner rejected the message.
  /// The hash under which the fingerprints are those of our message, or "signature" if they repeat
  /// that. Empty if they do neither.
  std::string fingerprint;
  bool same_time = false;  ///< The reference has the timestamp of our signature.
};

/// What an AUTACK says of this very message, if anything.
[[nodiscard]] std::optional<Answer> find_answer(const StoredMessage& evidence,
                                                const Autack& autack);

/// Compares a receipt's reference with a message that we sent.
[[nodiscard]] Answer read_answer(const StoredMessage& sent, const AutackReference& reference,
                                 const Autack& autack);

}  // namespace ediseal

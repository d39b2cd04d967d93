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
    const std::string& reference, const edifact::Stamp& now,
    edifact::Dialect dialect = edifact::Dialect::w94);

/// A structure from the journal, with what secured it.
struct StoredMessage {
  Structure structure;
  std::vector<Protection> detached;  ///< The protections that AUTACKs hold for it.
  /// The agreed hash function, which the header of a MAC does not name.
  token::Hash hash = token::Hash::sha256;
};

/// The values of securing AUTACKs by subject key, each read once for any number of structures. They
/// are not checked.
class DetachedValues {
 public:
  /// `number` is the caller's own for this AUTACK.
  void add(std::int64_t number, const Structure& autack);
  [[nodiscard]] bool has(std::int64_t number) const { return autacks_.contains(number); }
  /// Gives `message` the protections that one AUTACK holds for it, up to 99 in all.
  void add_to(StoredMessage& message, std::int64_t number) const;
  /// About how many bytes are held in memory.
  [[nodiscard]] std::size_t footprint() const { return footprint_; }

 private:
  struct Value {
    std::size_t key_hash = 0;
    std::uint64_t offset = 0;  ///< Of the subject key, and then the value, in `texts_`.
    std::uint32_t size = 0;
    std::uint32_t header = 0;
  };
  struct Values {
    std::vector<Protection> headers;
    std::vector<Value> values;  ///< Sorted by `key_hash`.
  };

  std::map<std::int64_t, Values> autacks_;
  TempBuffer texts_;
  std::size_t footprint_ = 0;
};

struct Answer {
  SecurityError error = SecurityError::none;  ///< Why the partner rejected the message.
  /// The hash under which the fingerprints are those of our message, or "signature" if they repeat
  /// that. Empty if they do neither.
  std::string fingerprint;
  bool same_time = false;  ///< The reference has the timestamp of our signature.
};

/// The values by which a receipt can name a stored structure. It is hashed once, however many
/// references ask about it.
class Fingerprints {
 public:
  explicit Fingerprints(const StoredMessage& stored);

  /// Compares a receipt's reference with the structure.
  [[nodiscard]] Answer answer(const AutackReference& reference, const Autack& autack) const;

  /// The keys under which an index files the structure: one for each value, and one for each time.
  [[nodiscard]] std::vector<std::size_t> value_keys() const;
  [[nodiscard]] std::vector<std::size_t> time_keys() const;
  /// A structure whose values or time match `reference` is filed under one of these keys.
  [[nodiscard]] static std::vector<std::size_t> value_keys(const AutackReference& reference);
  [[nodiscard]] static std::size_t time_key(const edifact::Stamp& stamp);

 private:
  /// What can be said of one protection.
  struct Known {
    std::string link;
    edifact::Filter filter{};
    std::size_t time_key = 0;
    std::optional<Bytes> signature;
    std::vector<std::pair<token::Hash, Bytes>> digests;
  };

  [[nodiscard]] static std::string matching_value(const Known& ours, const edifact::Usy& result,
                                                  edifact::Filter stated);

  std::vector<Known> known_;
};

/// What an AUTACK says of this very message, if anything. Throws edifact::SyntaxError if the AUTACK
/// is malformed.
[[nodiscard]] std::optional<Answer> find_answer(const StoredMessage& evidence,
                                                const Structure& autack);

}  // namespace ediseal

#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "ediseal/engine/base/rejection.h"
#include "ediseal/engine/base/time.h"
#include "ediseal/engine/store/database.h"
#include "ediseal/engine/store/temp_buffer.h"

namespace ediseal {

enum class EntryKind {
  sent,  ///< A message of ours, as signed.
  resent,
  acknowledged,   ///< The partner accepted the message `subject`.
  refused,        ///< The partner rejected it.
  receipt_fault,  ///< A receipt for it was for other content, from another party, or the second.
  delivered,      ///< A partner's message, as signed.
  duplicate,      ///< A message that had been received before.
  rejected,       ///< A message that we did not accept, as it came.
  receipt_sent,
  receipt_received,
  sequence,     ///< A gap, a late message or a repeated number.
  event,        ///< A change of trust, partners or keys.
  held,         ///< A partner's structure that waits for its AUTACK.
  autack_sent,  ///< An AUTACK of ours that secures other structures.
  autack_received,
  envelope,  ///< A partner's secured group or interchange; its messages have entries of their own.
  unsent,    ///< A file or message of ours that waits, or was set aside.
  overdue,   ///< The receipt for the message `subject` has not come in time.
  resolved,  ///< A person has closed the problem `subject`.
  unverified,  ///< A partner's message of a type that travels unsecured. Anyone may have made it.
  sent_unsigned,  ///< A message of ours of such a type.
  signed_head,    ///< Our signature on the hash of an earlier entry.
  archived,       ///< Earlier entries have moved into an archive, whose seal is the evidence.
};

[[nodiscard]] std::string_view name(EntryKind kind);
/// Throws Fault unless a kind has this name.
void check_entry_kind(std::string_view word);

/// Its text is UTF-8, and safe to show.
struct Entry {
  EntryKind kind = EntryKind::event;
  Time time;
  std::string partner;  ///< The address.
  std::string party;    ///< The partner's ID.
  std::string interchange;
  std::string reference;
  std::string type;
  std::string sequence;
  SecurityError code = SecurityError::none;
  std::string detail;
  std::int64_t subject = 0;  ///< The entry that this one is about.
  /// The entry of the receipt that this entry was taken from, or of the envelope that secures this
  /// message.
  std::int64_t source = 0;
  std::string terms;  ///< How the evidence is signed, as settings.

  // Set by the journal.
  std::int64_t id = 0;
  std::string evidence_digest;
  std::string hash;
};

/// A place in the chain. The one before the first entry has no hash.
struct ChainLink {
  std::int64_t entry = 0;
  std::string hash;
};

/// The store keeps so many bytes of an archived entry's hash.
inline constexpr std::size_t kept_hash_size = 16;

struct ChainCheck {
  std::int64_t entries = 0;  ///< Those in archives count too.
  std::string head;          ///< The last entry's hash, which vouches for all before it.
  std::string failure;       ///< Empty if the chain holds.
};

/// What was sent and received, with its evidence. Each entry's hash covers its fields, its evidence
/// and the hash before it; entries are only ever appended, and the oldest may move to archives.
class Journal {
 public:
  explicit Journal(Database& database) : database_(database) {}

  /// Returns the new entry's number.
  std::int64_t append(Entry entry, const TempBuffer* evidence = nullptr);
  /// Appends an entry of the kind `event`.
  void event(Time time, const std::string& detail) { append({.time = time, .detail = detail}); }

  /// Returns the entries that match `condition`, which is SQL and may end in ORDER BY. The columns
  /// are named as Entry's members.
  [[nodiscard]] std::vector<Entry> select(const std::string& condition,
                                          const std::vector<SqlValue>& values) const;
  [[nodiscard]] std::optional<Entry> find(std::int64_t id) const;
  /// Returns the entries whose `subject` is the given entry.
  [[nodiscard]] std::vector<Entry> about(std::int64_t subject) const;
  /// Writes the bytes that were stored with the entry `id`.
  void copy_evidence(std::int64_t id, edifact::Sink& sink) const;

  /// Verifies the chain of hashes. Anyone who can write to the store can rebuild the whole chain,
  /// and only a head that was noted elsewhere reveals that. So if `noted_head` is not empty, the
  /// chain must pass through it.
  [[nodiscard]] ChainCheck check(const std::string& noted_head = {}) const;
  /// Verifies the entries that follow `start`, up to the entry `last`.
  [[nodiscard]] ChainCheck check_range(const ChainLink& start, std::int64_t last) const;

  /// The last entry that has moved to an archive.
  [[nodiscard]] ChainLink archived() const;
  /// Whether the chain has this link, in the journal or in an archive.
  [[nodiscard]] bool has(const ChainLink& link) const;

 private:
  [[nodiscard]] bool has_hash(const std::string& hash) const;

  Database& database_;
};

/// Appends many entries within the caller's transaction, and reads the chain's end only once.
class JournalWriter {
 public:
  explicit JournalWriter(Database& database);

  /// The entry's evidence is `bytes` from `begin` to `end`, and its `evidence_digest` is set
  /// already.
  std::int64_t append(Entry entry, const TempBuffer& bytes, std::uint64_t begin, std::uint64_t end);
  /// Must be called before the transaction ends.
  void finish();

  [[nodiscard]] std::int64_t last() const { return last_; }
  [[nodiscard]] const std::string& head() const { return head_; }

 private:
  Database& database_;
  std::int64_t last_;
  std::string head_;
};

/// The value for an entry's `evidence_digest`.
[[nodiscard]] std::string digest_of_evidence(const TempBuffer& evidence);

}  // namespace ediseal

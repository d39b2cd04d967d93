#pragma once

#include <map>

#include "ediseal/engine/exchange/claim_keeper.h"
#include "ediseal/engine/exchange/draft.h"
#include "ediseal/engine/party/home.h"
#include "ediseal/engine/store/scratch_map.h"
#include "ediseal/engine/store/witness.h"

namespace ediseal {

/// Another run has committed for the same partner since this batch began. Nothing has happened, and
/// the work is to be done again.
struct Overtaken : std::exception {};

/// This file cannot be decided until another run, or an earlier file of this batch, is committed.
struct Postponed : std::exception {};

/// The jobs that are committed together, and the view of the store that they share: what is there,
/// and over that what they are going to write.
///
/// No lock is held meanwhile. Instead the batch notes a version number for each partner that it
/// deals with, and commits only if none has changed. A claim on the partner makes that the rule.
class Batch {
 public:
  /// What the batch knows of one partner.
  struct Partner {
    std::int64_t version = 0;
    std::shared_ptr<Claim> claim;
    std::optional<std::int64_t> last_sent;  ///< The sequence number, once the batch has used one.
    std::optional<std::int64_t> last_received;  ///< The highest, once the batch has read it.
    std::map<std::int64_t, std::int64_t> gaps;  ///< From their first number to their last.
    bool has_stored_gaps = false;               ///< `gaps` includes those in the store.
    /// The job that has changed something for this partner which later jobs could not see.
    std::optional<std::size_t> closed_by;
  };

  /// Is asked for a partner's claim by its name. It may wait, return null to go on without the
  /// claim, or throw Postponed. `holds_others` says that waiting could deadlock.
  using Claimer = std::function<std::shared_ptr<Claim>(
      const std::string& name, const std::string& party, bool holds_others)>;

  Batch(Home& home, Claimer claimer) : home_(home), claimer_(std::move(claimer)) {}
  Batch(const Batch&) = delete;
  Batch& operator=(const Batch&) = delete;
  ~Batch();

  [[nodiscard]] Home& home() { return home_; }
  [[nodiscard]] ScratchMap& changes() { return changes_; }
  /// Must be called before a job reads or changes anything that concerns the partner.
  Partner& partner(const std::string& party, std::size_t job);

  /// Whether a table that is usually empty had rows when the partners' versions were noted.
  [[nodiscard]] bool has_rows(const std::string& table);
  /// Makes has_rows() true, because this batch adds one.
  void expect_rows(const std::string& table) { tables_[table] = true; }

  /// The next of AUTACK0001 and on. No two interchanges get the same, but numbers may be left out.
  [[nodiscard]] std::string next_autack_reference();

  /// Has the witness told that this order, or this counter's value, may leave the house.
  void announce_order(const std::string& identity) {
    announced_.write(Witness::order_line(home_.now(), identity));
  }
  void announce_counter(const std::string& name, std::int64_t value) {
    announced_.write(Witness::counter_line(home_.now(), name, value));
  }

  /// Makes the staged files durable, applies the drafts in one transaction, and tells the witness.
  /// Throws Overtaken.
  EntryNumbers commit(const std::vector<const Draft*>& drafts,
                      const std::vector<std::filesystem::path>& staged, const Witness& witness);
  /// True from the moment at which the store may have taken the drafts.
  [[nodiscard]] bool may_be_committed() const { return may_be_committed_; }

 private:
  void give_back_references();

  Home& home_;
  Claimer claimer_;
  ScratchMap changes_;
  std::map<std::string, Partner> partners_;
  std::map<std::string, bool> tables_;
  TempBuffer announced_;
  std::int64_t last_reference_ = 0;
  std::int64_t reserved_until_ = 0;
  bool may_be_committed_ = false;
};

}  // namespace ediseal

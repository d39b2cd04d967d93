#pragma once

#include <set>

#include "ediseal/engine/exchange/job_ledger.h"
#include "ediseal/engine/party/home.h"
#include "ediseal/engine/signature/detached_index.h"
#include "ediseal/engine/store/journal.h"

namespace ediseal {

/// The replay key which says that the structure with this subject key has been accepted.
[[nodiscard]] std::string spent_mark(const std::string& key);

/// Keeps a partner's structures until their AUTACK comes, and its AUTACKs until their structures
/// do. The two may travel in different files, and in either order.
class WaitingRoom final : public DetachedIndex::Archive {
 public:
  /// `gate` is called before the ledger is first used.
  WaitingRoom(Home& home, JobLedger& ledger, std::function<void()> gate)
      : home_(home), ledger_(ledger), gate_(std::move(gate)), journal_(home.database()) {}

  struct Admitted {
    std::int64_t entry = 0;
    bool is_new = false;
  };
  /// Stores a structure that lacks its AUTACK. `group_header` is the UNG around it, if any.
  Admitted admit(const Structure& structure, const Agreement& agreement,
                 const std::string& group_header);
  /// Takes out the structures that wait for these AUTACKs, as one file in the order of their
  /// coming.
  [[nodiscard]] TempBuffer release(const DetachedIndex& index);

  /// Notes which structures an accepted AUTACK names. `entry` is its journal entry.
  void note_autack(const Structure& autack, std::int64_t entry);
  /// Notes that a structure was accepted, so that its AUTACK does not condemn a later one which
  /// has the same reference.
  void note_accepted(const Structure& structure, const Agreement& agreement, std::int64_t entry);

  void recall(const std::string& key, const Agreement& agreement,
              const std::function<void(const Structure&)>& visit) override;
  void expect(const Agreement& agreement) override;
  [[nodiscard]] bool is_spent(const std::string& key) override;

 private:
  Home& home_;
  JobLedger& ledger_;
  std::function<void()> gate_;
  Journal journal_;
  std::set<std::int64_t> recalled_;
};

}  // namespace ediseal

#pragma once

#include <list>
#include <set>

#include "ediseal/engine/exchange/queued_jobs.h"
#include "ediseal/engine/gateway/home_link.h"

namespace ediseal {

/// One thread's share of the gateway's work. In each turn it claims some partners' queues, and puts
/// their first files through one batch.
class Lane {
 public:
  explicit Lane(Workshop& workshop) : workshop_(workshop), link_(workshop) {}

  /// Returns whether any file was processed. Only a refused PIN is thrown; after any other fault
  /// the work waits for a later turn.
  bool take_turn();
  /// Makes the next turn look for new keys on the token.
  void reload() { link_.reload(); }

 private:
  struct Load;

  void gather(std::vector<std::string> queues, Load& load);
  /// Adds what fits of a claimed queue. Returns whether it added anything.
  bool add_files(const std::string& queue, Load& load) const;
  [[nodiscard]] JobSpec job_for(const QueuedFile& file);
  bool work_on(Load& load);
  /// Returns false if the file's queue must wait.
  bool deal_with_failure(const QueuedJob& job, const QueuedFile& file, bool alone);
  Problem record(const QueuedFile& file, SecurityError code, const std::string& reason);
  void set_aside(const QueuedFile& file, const Fault& fault);

  Workshop& workshop_;
  HomeLink link_;
  std::set<std::string> waiting_;  ///< The queues whose trouble this lane has noted.
};

}  // namespace ediseal

#pragma once

#include <exception>
#include <span>

#include "ediseal/engine/base/thread_pool.h"
#include "ediseal/engine/exchange/job.h"

namespace ediseal {

/// A file in a queue. Its caller repeats it until it is done, and then removes it. It is done once
/// and for all, whatever becomes of its results.
struct QueuedJob {
  enum class State { waiting, done, failed };

  std::string queue;  ///< The jobs of one queue are done in order.
  JobSpec spec;
  std::function<std::unique_ptr<edifact::Source>()> open;
  Observer* observer = nullptr;
  std::int64_t number = 0;  ///< Its number in the spool, if it has one.

  State state = State::waiting;
  ExchangeResult result;
  std::exception_ptr failure;
  bool committed = false;  ///< Then only the handing over can have failed.
};

struct QueueSetting {
  Home& home;
  ClaimKeeper& keeper;
  ThreadPool& pool;
  const Witness& witness;
  Job::Staging staging;
};

/// The counter that numbers the spool's files.
inline constexpr const char* spool_counter = "spool";

/// Does as many of the jobs as it can, in one commit and with their syncs shared. A job that fails
/// or must wait keeps the later ones of its queue waiting, and no others. A failure of the commit
/// itself is thrown.
void run_queued_jobs(const QueueSetting& setting, std::span<QueuedJob> jobs);

/// Runs one job in that way for a library's caller, and throws its failure.
ExchangeResult run_queued_job(Home& home, const token::Token* token, JobSpec spec,
                              edifact::Source& input, Observer& observer);

}  // namespace ediseal

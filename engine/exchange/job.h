#pragma once

#include <atomic>
#include <list>

#include "ediseal/engine/exchange/batch.h"
#include "ediseal/engine/exchange/job_ledger.h"
#include "ediseal/engine/exchange/operations.h"
#include "ediseal/engine/exchange/report_log.h"
#include "ediseal/engine/store/staged_file.h"

namespace ediseal {

/// A private copy of a job's input. Runs with the same purpose and the same bytes are the same job.
struct JobInput {
  JobInput(const std::string& purpose, edifact::Source& source);

  TempBuffer bytes;
  std::string key;
};

/// One try at sending or receiving one file. Its entries in the store and its files come about
/// together or not at all, whenever the process is killed or the disk fills.
///
/// The files are staged under other names and made durable. One transaction then records the work
/// and those names. Last, each file is renamed. A staged file that is still there has not been
/// handed over, and one that is gone has, even if another program has taken it since. So any later
/// run can finish the job, and none hands a file over twice.
class Job {
 public:
  /// What the column `pending` of the table job_files says of a staged file.
  enum Pending : std::int64_t {
    for_nobody = 0,
    for_any_run = 1,    ///< Any later command on this host may hand it over.
    for_its_queue = 2,  ///< Only the holder of its queue may.
  };

  /// What is known of earlier runs of the same job.
  enum class Past {
    none,
    known,  ///< It was committed, but its files have been taken away or changed since.
    done,   ///< What it wrote is still in place, or has only now been put there.
  };

  /// Gives the folder in which a file for this target is staged.
  using Staging = std::function<std::filesystem::path(const std::filesystem::path& target)>;

  Job(Batch& batch, std::size_t place, const JobInput& input, Past past, Staging staging)
      : draft_(place),
        ledger_(batch, draft_),
        input_(input),
        past_(past),
        staging_(std::move(staging)) {}
  Job(const Job&) = delete;
  Job& operator=(const Job&) = delete;
  /// Removes the staged files, unless keep_files() was called.
  ~Job();

  [[nodiscard]] const TempBuffer& input() const { return input_.bytes; }
  [[nodiscard]] const std::string& key() const { return input_.key; }
  [[nodiscard]] Past past() const { return past_; }
  [[nodiscard]] JobLedger& ledger() { return ledger_; }
  [[nodiscard]] const Draft& draft() const { return draft_; }
  [[nodiscard]] ReportLog& reports() { return reports_; }

  /// The sink for a file, which comes to exist only if something is written to it. The files appear
  /// in the order in which they were named. `target` is a canonical path.
  StagedFile& output(const std::filesystem::path& target, Replace replace);

  /// Closes the files, and adds the record of them to the draft.
  void stage(Pending pending);
  /// The files that were written.
  [[nodiscard]] std::vector<const StagedFile*> files() const;
  void keep_files() { kept_ = true; }

 private:
  Draft draft_;
  JobLedger ledger_;
  ReportLog reports_;
  const JobInput& input_;
  Past past_;
  Staging staging_;
  std::list<StagedFile> outputs_;
  bool kept_ = false;
};

/// What a job does, in steps between which the other jobs of its batch take theirs. The token works
/// in prepare() and secure(), for many jobs at once and with no lock held.
class Work {
 public:
  virtual ~Work() = default;

  /// Runs on any thread, and does not use the ledger. It may leave all to decide(). `room` is how
  /// many messages the batch's jobs may still hold in memory.
  virtual void prepare(std::atomic<std::int64_t>& /*room*/) {}
  /// Runs in the order of the files.
  virtual void decide() = 0;
  /// Runs on any thread, and uses only the job's own draft and files.
  virtual void secure() {}
  /// Runs in the order of the files. With `already_done` in the result, nothing is committed.
  virtual ExchangeResult conclude() = 0;
};

struct JobSpec {
  std::string purpose;
  /// Makes the work for one try, which may use so many threads of its own.
  std::function<std::unique_ptr<Work>(Job& job, std::size_t threads)> start;
};

/// The canonical path of an output. A queue's paths are so already, and it has no time to lose.
[[nodiscard]] inline std::filesystem::path job_path(const std::filesystem::path& path,
                                                    bool queued) {
  return queued ? path : canonical_path(path);
}

/// The jobs of send() and receive().
[[nodiscard]] JobSpec send_job(Home& home, Keyring& keyring, SendOptions options);
[[nodiscard]] JobSpec receive_job(Home& home, Keyring& keyring, ReceiveOptions options);

/// Sorts rows of job_files, whose first column is the staged file, into the order in which the
/// files are to appear.
[[nodiscard]] std::vector<Row> in_order_of_appearance(std::vector<Row> rows);

}  // namespace ediseal

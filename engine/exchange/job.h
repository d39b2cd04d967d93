#pragma once

#include <filesystem>
#include <functional>
#include <list>
#include <map>
#include <optional>
#include <string>

#include "ediseal/engine/message/report.h"
#include "ediseal/engine/party/home.h"
#include "ediseal/engine/store/hash_sink.h"

namespace ediseal {

/// One run of send or receive, whose entries in the store and whose files come about together or
/// not at all, whenever the process is killed or the disk fills.
///
/// The files are written under hidden names and made durable. One transaction then records the work
/// and those names. Last, each file is renamed. A hidden file that is still there has not been
/// handed over, and one that is gone has, even if another program has taken it since. So any later
/// run can finish the job, and none hands a file over twice.
class Job {
 public:
  Job(const Job&) = delete;
  Job& operator=(const Job&) = delete;
  virtual ~Job() = default;

  [[nodiscard]] const TempBuffer& input() const { return input_; }
  /// The same for the same job.
  [[nodiscard]] const std::string& key() const { return key_; }

  /// This job has run before.
  [[nodiscard]] virtual bool is_known() const = 0;
  /// What it wrote then is still in place, or has only now been put there.
  [[nodiscard]] virtual bool is_done() const = 0;

  /// The sink for a file, which comes to exist only if something is written to it.
  edifact::Sink& output(const std::filesystem::path& target, Replace replace);

  /// If `work` returns false, or throws, nothing has happened. It calls begin() before it first
  /// changes the store, or relies on what it reads there. It is run again if another job has
  /// meanwhile used a number that it got from next_sequence().
  void run(const std::function<bool()>& work);
  void begin();
  /// For a message to this party.
  [[nodiscard]] std::int64_t next_sequence(const std::string& party);

 protected:
  class Output final : public edifact::Sink {
   public:
    Output(std::filesystem::path to, std::filesystem::path hidden, Replace allowed)
        : target(std::move(to)), staged(std::move(hidden)), replace(allowed) {}
    void write(std::string_view bytes) override;

    std::filesystem::path target;
    std::filesystem::path staged;
    Replace replace;
    std::optional<OutputFile> file;
    std::optional<HashSink> hash;
  };

  /// What the column `pending` of the table job_files says of a hidden file.
  enum Pending : std::int64_t {
    for_nobody = 0,
    for_any_run = 1,    ///< Any later command on this host may hand it over.
    for_its_queue = 2,  ///< Only the holder of its queue may.
  };

  /// Takes a private copy of `input`. Runs with the same `purpose` and input are the same job.
  Job(Home& home, const std::string& purpose, edifact::Source& input);

  /// Called before the work, and for each output as it is named.
  virtual void prepare() {}
  virtual void check_target(const std::filesystem::path& /*target*/, Replace /*replace*/) const {}
  /// Records the job's files, within its transaction.
  virtual void record_files() = 0;
  /// Gives them their names, after the transaction.
  virtual void hand_over_files() = 0;

  [[nodiscard]] bool is_recorded() const;
  void record_outputs(Pending pending);
  static void hand_over(const std::string& target, const std::filesystem::path& staged,
                        Replace replace);
  /// Sorts rows whose first column is a hidden file into the order in which the files are to
  /// appear.
  [[nodiscard]] static std::vector<Row> in_order(std::vector<Row> rows);
  [[nodiscard]] static std::string host_name();

  Home& home_;
  std::list<Output> outputs_;

 private:
  void attempt(const std::function<bool()>& work);

  /// Sequence numbers that were handed out before begin().
  struct Loan {
    std::int64_t after = 0;
    std::int64_t count = 0;
  };

  std::optional<Transaction> transaction_;
  std::map<std::string, Loan> loans_;
  TempBuffer input_;
  std::string key_;
};

/// Starts a job for a command. It waits for the home's other commands, and finishes those that were
/// interrupted. It counts as done only while its files are in place.
[[nodiscard]] std::unique_ptr<Job> start_command_job(Home& home, const std::string& purpose,
                                                     edifact::Source& input, Replace replace,
                                                     Observer& observer);

/// Starts a job for a file in a queue. The caller sees to it that nobody else runs the job, and
/// repeats it until it has returned. It is done once and for all, and does its costly part beside
/// other jobs.
[[nodiscard]] std::unique_ptr<Job> start_queued_job(Home& home, const std::string& purpose,
                                                    edifact::Source& input);

}  // namespace ediseal

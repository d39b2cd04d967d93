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
  /// A job is `queued` if the caller sees to it that nobody else runs it, and repeats it until it
  /// has returned. It is then done once and for all, and does its costly part beside other jobs.
  enum class Kind { command, queued };

  /// Takes a private copy of `input`. Runs with the same `purpose` and input are the same job.
  /// Waits for other jobs of this home, and finishes those that were interrupted.
  Job(Home& home, const std::string& purpose, edifact::Source& input, Replace replace,
      Observer& observer, Kind kind);

  [[nodiscard]] const TempBuffer& input() const { return input_; }
  /// The same for the same job.
  [[nodiscard]] const std::string& key() const { return key_; }

  /// This job has run before.
  [[nodiscard]] bool is_known() const { return known_; }
  /// What it wrote then is still in place, or has only now been put there.
  [[nodiscard]] bool is_done() const { return done_; }

  /// The sink for a file, which comes to exist only if something is written to it.
  edifact::Sink& output(const std::filesystem::path& target, Replace replace);

  /// If `work` returns false, or throws, nothing has happened. It calls begin() before it first
  /// changes the store, or relies on what it reads there. It is run again if another job has
  /// meanwhile used a number that it got from next_sequence().
  void run(const std::function<bool()>& work);
  void begin();
  /// For a message to this party.
  [[nodiscard]] std::int64_t next_sequence(const std::string& party);

 private:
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

  enum class Whose { own, any };

  /// Returns whether this job had files to hand over.
  bool hand_over_pending(Whose whose);
  static void hand_over(const std::string& target, const std::filesystem::path& staged,
                        Replace replace);
  [[nodiscard]] bool outputs_are_intact() const;
  void stage(Output& output);

  void attempt(const std::function<bool()>& work);

  /// Sequence numbers that were handed out before begin().
  struct Loan {
    std::int64_t after = 0;
    std::int64_t count = 0;
  };

  Kind kind_;
  std::optional<Transaction> transaction_;
  std::map<std::string, Loan> loans_;
  Home& home_;
  Replace replace_;
  Observer& observer_;
  TempBuffer input_;
  std::string key_;
  Descriptor lock_;
  bool known_ = false;
  bool done_ = false;
  std::list<Output> outputs_;
};

}  // namespace ediseal

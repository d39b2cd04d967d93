#include <fmt/format.h>

#include <algorithm>

#include "ediseal/engine/base/error.h"
#include "ediseal/engine/exchange/job.h"

namespace ediseal {
namespace {

namespace fs = std::filesystem;

std::string digest_of_file(const fs::path& path) {
  InputFile file(path);
  HashSink hash;
  pump(file, hash);
  return to_hex(hash.finish().value);
}

class CommandJob final : public Job {
 public:
  CommandJob(Home& home, const std::string& purpose, edifact::Source& input, Replace replace,
             Observer& observer)
      : Job(home, purpose, input),
        replace_(replace),
        observer_(observer),
        lock_(lock_file(home.folder() / "lock")),
        known_(is_recorded()),
        done_(hand_over_pending(Whose::any) || (known_ && outputs_are_intact())) {}

  [[nodiscard]] bool is_known() const override { return known_; }
  [[nodiscard]] bool is_done() const override { return done_; }

 private:
  enum class Whose { own, any };

  void prepare() override { begin(); }
  void check_target(const fs::path& target, Replace replace) const override {
    if (!done_) check_free(target, replace);
  }
  void record_files() override { record_outputs(for_any_run); }
  void hand_over_files() override { hand_over_pending(Whose::own); }

  /// Returns whether this job itself had files to hand over.
  bool hand_over_pending(Whose whose);
  [[nodiscard]] bool outputs_are_intact() const;

  Replace replace_;
  Observer& observer_;
  Descriptor lock_;
  bool known_;
  bool done_;
};

bool CommandJob::hand_over_pending(Whose whose) {
  Database& database = home_.database();
  bool own = false;
  std::string stuck;  // A job whose later files must wait too.
  for (const Row& row : in_order(database.run("SELECT staged, target, job, replaces FROM job_files "
                                              "WHERE pending = 1 AND (job = $1 OR host = $2)",
                                              {key(), host_name()}))) {
    const bool ours = row.text(2) == key();
    if (!ours && (whose == Whose::own || row.text(2) == stuck)) continue;
    const std::string& target = row.text(1);
    if (!ours && is_stream(target) && exists(fs::path(row.text(0)))) {
      observer_.warning(
          fmt::format("an interrupted run has yet to write to {}: repeat its very command, or move "
                      "{} to where you want it",
                      target, row.text(0)));
      stuck = row.text(2);
      continue;
    }
    try {
      hand_over(
          target, row.text(0),
          row.number(3) != 0 || (ours && replace_ == Replace::yes) ? Replace::yes : Replace::no);
    } catch (const Fault& fault) {
      if (ours) throw;
      observer_.warning(std::string("an interrupted run is still not finished: ") + fault.what());
      stuck = row.text(2);
      continue;
    }
    if (!ours) observer_.warning("an interrupted run is now finished: it wrote " + target);
    database.run("UPDATE job_files SET pending = 0 WHERE job = $1 AND staged = $2",
                 {row.text(2), Blob{row.text(0)}});
    own = own || ours;
  }
  return own;
}

bool CommandJob::outputs_are_intact() const {
  return std::ranges::all_of(
      home_.database().run("SELECT target, digest FROM job_files WHERE job = $1", {key()}),
      [](const Row& row) {
        return !is_stream(row.text(0)) && fs::is_regular_file(row.text(0)) &&
               digest_of_file(row.text(0)) == row.text(1);
      });
}

}  // namespace

std::unique_ptr<Job> start_command_job(Home& home, const std::string& purpose,
                                       edifact::Source& input, Replace replace,
                                       Observer& observer) {
  return std::make_unique<CommandJob>(home, purpose, input, replace, observer);
}

}  // namespace ediseal

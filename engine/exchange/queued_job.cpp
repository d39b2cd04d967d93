#include "ediseal/engine/exchange/job.h"

namespace ediseal {
namespace {

class QueuedJob final : public Job {
 public:
  QueuedJob(Home& home, const std::string& purpose, edifact::Source& input)
      : Job(home, purpose, input), known_(is_recorded()) {
    if (!known_) return;
    for (const Row& row : in_order(home.database().run(
             "SELECT staged, target FROM job_files WHERE job = $1 AND digest <> ''", {key()})))
      hand_over(row.text(1), row.text(0), Replace::no);
  }

  [[nodiscard]] bool is_known() const override { return known_; }
  [[nodiscard]] bool is_done() const override { return known_; }

 private:
  void record_files() override {
    record_outputs(for_its_queue);
    // A job may have written no file, so a row without one marks it as done.
    home_.database().run(
        "INSERT INTO job_files (job, target, staged, digest, replaces, host, pending) VALUES ($1, "
        "'', '', '', 0, '', $2)",
        {key(), std::int64_t{for_nobody}});
  }

  void hand_over_files() override {
    for (const Output& output : outputs_) {
      if (output.file) hand_over(output.target, output.staged, Replace::no);
    }
  }

  bool known_;
};

}  // namespace

std::unique_ptr<Job> start_queued_job(Home& home, const std::string& purpose,
                                      edifact::Source& input) {
  return std::make_unique<QueuedJob>(home, purpose, input);
}

}  // namespace ediseal

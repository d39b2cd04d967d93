#include "ediseal/engine/exchange/queued_jobs.h"

#include <algorithm>
#include <set>

#include "ediseal/engine/base/task_queue.h"
#include "ediseal/engine/exchange/command_job.h"
#include "ediseal/engine/exchange/old_orders.h"
#include "ediseal/token/error.h"

namespace ediseal {
namespace {

namespace fs = std::filesystem;
using namespace std::chrono_literals;

/// One job as it goes through a batch.
struct Member {
  QueuedJob* queued = nullptr;
  std::optional<JobInput> input;
  std::unique_ptr<Job> job;
  std::unique_ptr<Work> work;
  std::exception_ptr failure;
  bool left_out = false;  ///< It failed or must wait, or an earlier job of its queue did.
};

/// Returns what `step` throws.
template <class Step>
std::exception_ptr failure_of(Step step) {
  try {
    step();
    return nullptr;
  } catch (...) {
    return std::current_exception();
  }
}

template <class Kind>
bool is_a(const std::exception_ptr& failure) {
  try {
    std::rethrow_exception(failure);
  } catch (const Kind&) {
    return true;
  } catch (...) {
    return false;
  }
}

class QueueRun {
 public:
  QueueRun(const QueueSetting& setting, std::span<QueuedJob> jobs)
      : setting_(setting), members_(jobs.size()) {
    for (std::size_t at = 0; at < jobs.size(); ++at) members_[at].queued = &jobs[at];
  }

  void run() {
    side_by_side([](Member& member) {
      member.input.emplace(member.queued->spec.purpose, *member.queued->open());
    });
    finish_committed();
    // A failure in the middle leaves traces in the batch, so the others begin again without it.
    while (!attempt()) {
    }
  }

 private:
  [[nodiscard]] std::vector<Member*> active() {
    std::vector<Member*> found;
    for (Member& member : members_) {
      if (!member.left_out && member.queued->state == QueuedJob::State::waiting)
        found.push_back(&member);
    }
    return found;
  }

  /// Leaves out each job that has failed, with those behind it. Returns whether none had.
  bool leave_out_failed() {
    std::set<std::string> stopped;
    for (Member* member : active()) {
      if (member->failure && !stopped.contains(member->queued->queue) &&
          !is_a<Postponed>(member->failure)) {
        member->queued->state = QueuedJob::State::failed;
        member->queued->failure = member->failure;
      }
      if (member->failure) stopped.insert(member->queued->queue);
      member->left_out = stopped.contains(member->queued->queue);
    }
    return stopped.empty();
  }

  template <class Step>
  bool side_by_side(Step step) {
    const std::vector<Member*> members = active();
    std::atomic<bool> token_failed = false;  // Each further job would wait for it again.
    setting_.pool.for_each(members.size(), [&](std::size_t at) {
      Member& member = *members[at];
      member.failure =
          token_failed ? std::make_exception_ptr(Postponed()) : failure_of([&] { step(member); });
      if (member.failure && is_a<token::TokenError>(member.failure)) token_failed = true;
    });
    return leave_out_failed();
  }

  template <class Step>
  bool in_order(Step step) {
    for (Member* member : active()) {
      if ((member->failure = failure_of([&] { step(*member); }))) break;
    }
    return leave_out_failed();
  }

  /// A run that was killed after its commit has left only the handing over.
  void finish_committed() {
    Database& database = setting_.home.database();
    std::set<fs::path> folders;
    std::vector<Member*> finished;
    const auto finish = [&](Member& member) {
      const auto rows = in_order_of_appearance(
          database.run("SELECT staged, target FROM job_files WHERE job = $1", {member.input->key}));
      if (rows.empty()) return;
      member.queued->committed = true;
      if (finished.empty()) setting_.witness.confirm_head(database, setting_.home.now());
      for (const Row& row : rows) {
        if (row.text(0).empty()) continue;
        hand_over(row.text(0), row.text(1), Replace::no);
        if (fs::is_directory(fs::path(row.text(1)).parent_path()))
          folders.insert(fs::path(row.text(1)).parent_path());
      }
      finished.push_back(&member);
    };
    std::set<std::string> stopped;
    for (Member* member : active()) {
      if (!stopped.contains(member->queued->queue) &&
          (member->failure = failure_of([&] { finish(*member); })))
        stopped.insert(member->queued->queue);
    }
    for (const fs::path& folder : folders) sync_folder(folder);
    for (Member* member : finished) {
      member->queued->state = QueuedJob::State::done;
      member->queued->result.already_done = true;
    }
    leave_out_failed();
  }

  /// False if the batch must begin again.
  bool attempt() {
    Batch batch(setting_.home,
                [this](const std::string& name, const std::string& /*party*/, bool holds_others) {
                  auto claim = setting_.keeper.take(name, holds_others ? 100ms : 1500ms);
                  // A file for several partners goes on without the claim, since two such files
                  // could each wait for the other for ever.
                  if (!claim && !(holds_others && active().size() == 1)) throw Postponed();
                  return claim;
                });
    const auto end_jobs = [this](Batch* ended) {
      for (Member& member : members_) {
        if (member.job && !member.left_out && ended->may_be_committed()) member.job->keep_files();
        member.work.reset();
        member.job.reset();
      }
    };
    const std::unique_ptr<Batch, decltype(end_jobs)> jobs_end(&batch, end_jobs);

    const std::size_t most_threads = std::max(core_count(), setting_.home.token_threads());
    const std::size_t threads = active().size() < most_threads ? most_threads : 1;
    std::atomic<std::int64_t> room = 2048;
    side_by_side([&](Member& member) {
      member.job = std::make_unique<Job>(batch, static_cast<std::size_t>(&member - members_.data()),
                                         *member.input, Job::Past::none, setting_.staging);
      member.work = member.queued->spec.start(*member.job, threads);
      member.work->prepare(room);
    });
    if (active().empty()) return true;
    if (!in_order([](Member& member) { member.work->decide(); }) ||
        !side_by_side([](Member& member) { member.work->secure(); }) ||
        !in_order([](Member& member) { member.queued->result = member.work->conclude(); }) ||
        !side_by_side([](Member& member) { member.job->stage(Job::for_its_queue); }))
      return false;
    return commit_or_narrow(batch);
  }

  bool commit_or_narrow(Batch& batch) {
    try {
      commit(batch);
    } catch (const Fault& fault) {
      if (fault.is_transient() || batch.may_be_committed()) throw;
      // The store cannot take what one of the jobs brings. Going on with the first alone shows
      // which.
      const std::vector<Member*> members = active();
      for (Member* member : members) {
        if (members.size() == 1) member->failure = std::current_exception();
        if (member != members.front()) member->failure = std::make_exception_ptr(Postponed());
      }
      return leave_out_failed();
    }
    return true;
  }

  void commit(Batch& batch) {
    std::vector<const Draft*> drafts;
    std::vector<fs::path> staged;
    std::int64_t number = 0;
    for (const Member* member : active()) {
      drafts.push_back(&member->job->draft());
      for (const StagedFile* file : member->job->files()) staged.push_back(file->staged());
      number = std::max(number, member->queued->number);
    }
    if (number != 0) batch.announce_counter(spool_counter, number);
    const EntryNumbers numbers = batch.commit(drafts, staged, setting_.witness);

    const std::vector<Member*> committed = active();
    for (const Member* member : committed) {
      member->job->keep_files();
      member->queued->committed = true;
    }
    std::set<fs::path> folders;
    std::set<std::string> stopped;
    for (Member* member : committed) {
      if (stopped.contains(member->queued->queue)) continue;
      member->failure = failure_of([&] {
        for (const StagedFile* file : member->job->files()) {
          hand_over(file->staged(), file->target(), file->replace());
          folders.insert(
              (is_stream(file->target()) ? file->staged() : file->target()).parent_path());
        }
      });
      if (member->failure) stopped.insert(member->queued->queue);
    }
    for (const fs::path& folder : folders) sync_folder(folder);
    leave_out_failed();
    for (const Member* member : active()) {
      member->job->reports().replay(*member->queued->observer, numbers);
      member->queued->state = QueuedJob::State::done;
    }
  }

  const QueueSetting& setting_;
  std::vector<Member> members_;
};

}  // namespace

void run_queued_jobs(const QueueSetting& setting, std::span<QueuedJob> jobs) {
  try {
    QueueRun(setting, jobs).run();
  } catch (const Overtaken&) {
    return;  // Those that are not done still wait, and come again.
  }
}

ExchangeResult run_queued_job(Home& home, const token::Token* token, JobSpec spec,
                              edifact::Source& input, Observer& observer) {
  TempBuffer copy;
  pump(input, copy);
  const Witness witness = Witness::of_home(home.folder());
  home.database().check_dependable();
  witness.check(home.database());
  index_old_orders(home);
  ClaimKeeper keeper(home.database(), token);
  ThreadPool none(0);
  const QueueSetting setting{home, keeper, none, witness, [&](const fs::path& target) {
                               return staging_folder(home, target, "queued");
                             }};
  QueuedJob job{.spec = std::move(spec),
                .open = [&] { return std::make_unique<TempBufferSource>(copy); },
                .observer = &observer};
  for (const auto end = std::chrono::steady_clock::now() + 30min;
       job.state == QueuedJob::State::waiting; run_queued_jobs(setting, {&job, 1})) {
    if (std::chrono::steady_clock::now() > end)
      throw Fault(Fault::Kind::storage,
                  "another run has worked for the same partner for half an hour");
  }
  if (job.failure) std::rethrow_exception(job.failure);
  return job.result;
}

}  // namespace ediseal

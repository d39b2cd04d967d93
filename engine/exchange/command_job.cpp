#include "ediseal/engine/exchange/command_job.h"

#include <fmt/format.h>

#include <algorithm>

#include "ediseal/engine/base/task_queue.h"
#include "ediseal/engine/exchange/old_orders.h"
#include "ediseal/engine/exchange/recovery.h"

namespace ediseal {
namespace {

namespace fs = std::filesystem;
using namespace std::chrono_literals;

std::string claim_of_job(const std::string& key) { return "job-" + key.substr(0, 3); }

class CommandRun {
 public:
  CommandRun(Home& home, const token::Token* token, const JobInput& input, Replace replace,
             Observer& observer)
      : home_(home),
        database_(home.database()),
        witness_(Witness::of_home(home.folder())),
        keeper_(database_, token),
        input_(input),
        replace_(replace),
        observer_(observer) {}

  /// Checks the store, and finishes what other runs have left. Returns the claim on this job.
  std::shared_ptr<Claim> begin() {
    database_.check_dependable();
    if (const auto fault = objection_to_store(home_)) throw Fault(*fault);
    index_old_orders(home_);
    auto own = wait_for(claim_of_job(input_.key), "the same command");
    finish_interrupted();
    return own;
  }

  ExchangeResult run(const JobSpec& spec) {
    constexpr int most_tries = 50;
    const auto own = begin();
    for (int tries = 0; tries < most_tries; ++tries) {
      try {
        return attempt(spec);
      } catch (const Overtaken&) {
        continue;
      }
    }
    throw Fault(Fault::Kind::storage,
                "other runs have kept changing the store for the same partners",
                "run the command again");
  }

 private:
  ExchangeResult attempt(const JobSpec& spec) {
    const Job::Past past = find_past();
    Batch batch(
        home_, [this](const std::string& name, const std::string& party, bool holds_others) {
          return holds_others ? keeper_.take(name, 2s) : wait_for(name, "a file of " + party);
        });
    Job job(batch, 0, input_, past,
            [this](const fs::path& target) { return staging_folder(home_, target, input_.key); });
    const auto work = spec.start(job, std::max(core_count(), home_.token_threads()));
    work->decide();
    work->secure();
    ExchangeResult result = work->conclude();

    EntryNumbers numbers;
    if (!result.already_done) {
      job.stage(Job::for_any_run);
      std::vector<fs::path> staged;
      for (const StagedFile* file : job.files()) staged.push_back(file->staged());
      try {
        numbers = batch.commit({&job.draft()}, staged, witness_);
      } catch (...) {
        if (batch.may_be_committed()) job.keep_files();
        throw;
      }
      job.keep_files();
      hand_over_pending(input_.key);
    }
    job.reports().replay(observer_, numbers);
    return result;
  }

  std::shared_ptr<Claim> wait_for(const std::string& name, const std::string& what) {
    if (auto claim = keeper_.take(name, 5s)) return claim;
    observer_.warning("waiting for another run, which works on " + what);
    return keeper_.take(name, 30min);  // Without the claim the work is still right, if it commits.
  }

  Job::Past find_past() {
    const std::vector<Row> rows =
        database_.run("SELECT target, digest, pending FROM job_files WHERE job = $1", {input_.key});
    if (rows.empty()) return Job::Past::none;
    if (std::ranges::any_of(rows,
                            [](const Row& row) { return row.number(2) == Job::for_any_run; })) {
      witness_.confirm_head(database_, home_.now());
      hand_over_pending(input_.key);
      return Job::Past::done;
    }
    const bool intact = std::ranges::all_of(rows, [](const Row& row) {
      return !is_stream(row.text(0)) && fs::is_regular_file(row.text(0)) &&
             digest_of_file(row.text(0)) == row.text(1);
    });
    return intact ? Job::Past::done : Job::Past::known;
  }

  void finish_interrupted() {
    for (const Row& row : database_.run(
             "SELECT DISTINCT job FROM job_files WHERE pending = 1 AND host = $1 AND job <> $2",
             {host_name(), input_.key})) {
      const std::string name = claim_of_job(row.text(0));
      const bool shares_ours = name == claim_of_job(input_.key);
      const auto claim = shares_ours ? nullptr : keeper_.take(name);
      if (!claim && !shares_ours) continue;  // It is still running.
      try {
        witness_.confirm_head(database_, home_.now());
        hand_over_pending(row.text(0));
      } catch (const Fault& fault) {
        observer_.warning(std::string("an interrupted run is still not finished: ") + fault.what());
      }
    }
    sweep_staged(database_, home_.folder());
  }

  /// Stops at the first file that cannot be handed over, so that no receipt overtakes its delivery.
  void hand_over_pending(const std::string& job) {
    const bool ours = job == input_.key;
    for (const Row& row : in_order_of_appearance(database_.run(
             "SELECT staged, target, replaces FROM job_files WHERE pending = 1 AND job = $1",
             {job}))) {
      const fs::path staged = row.text(0);
      const fs::path target = row.text(1);
      if (!ours && is_stream(target) && exists(staged)) {
        observer_.warning(
            fmt::format("an interrupted run has yet to write to {}: repeat its very command, or "
                        "move {} to where you want it",
                        target.string(), staged.string()));
        return;
      }
      hand_over(
          staged, target,
          row.number(2) != 0 || (ours && replace_ == Replace::yes) ? Replace::yes : Replace::no);
      sync_folder((is_stream(target) ? staged : target).parent_path());
      if (!ours)
        observer_.warning("an interrupted run is now finished: it wrote " + target.string());
      database_.transaction([&] {
        database_.run("UPDATE job_files SET pending = 0 WHERE job = $1 AND staged = $2",
                      {job, Blob{staged.native()}});
      });
      if (std::error_code in_use; staged.parent_path().filename().native().starts_with(".ediseal-"))
        fs::remove(staged.parent_path(), in_use);
    }
  }

  Home& home_;
  Database& database_;
  Witness witness_;
  ClaimKeeper keeper_;
  const JobInput& input_;
  Replace replace_;
  Observer& observer_;
};

}  // namespace

ExchangeResult run_command_job(Home& home, const token::Token* token, const JobSpec& spec,
                               edifact::Source& input, Replace replace, Observer& observer) {
  const JobInput copy(spec.purpose, input);
  return CommandRun(home, token, copy, replace, observer).run(spec);
}

void finish_interrupted_jobs(Home& home, Observer& observer) {
  edifact::StringSource nothing("");
  const JobInput none("finish", nothing);
  CommandRun(home, nullptr, none, Replace::no, observer).begin();
}

std::string digest_of_file(const fs::path& path) {
  InputFile file(path);
  HashSink hash;
  pump(file, hash);
  return to_hex(hash.finish().value);
}

fs::path staging_folder(const Home& home, const fs::path& target, const std::string& job) {
  if (is_stream(target) || can_rename_between(home.folder(), target.parent_path()))
    return home.folder();
  return target.parent_path() / (".ediseal-" + job.substr(0, 24));
}

void sweep_staged(Database& database, const fs::path& folder) {
  constexpr std::string_view prefix = ".ediseal-";
  constexpr std::size_t key_size = 64;
  std::error_code gone;
  for (fs::directory_iterator at(folder, gone); at != fs::directory_iterator();
       at.increment(gone)) {
    const std::string name = at->path().filename();
    if (!name.starts_with(prefix) || name.find('-', prefix.size()) != prefix.size() + key_size)
      continue;
    const bool old = last_write_time(at->path(), gone) < fs::file_time_type::clock::now() - 1h;
    // Within a transaction, no job can commit this file between the look and its removal.
    const auto is_stray = [&] {
      const auto rows = database.run("SELECT staged FROM job_files WHERE job = $1",
                                     {name.substr(prefix.size(), key_size)});
      return (old || !rows.empty()) && std::ranges::none_of(rows, [&](const Row& row) {
               return fs::path(row.text(0)).filename() == name;
             });
    };
    if (!is_stray()) continue;
    const Transaction excluding(database, Durable::later);
    if (is_stray()) fs::remove(at->path(), gone);
  }
}

}  // namespace ediseal

#include "ediseal/engine/gateway/lane.h"

#include <fmt/format.h>
#include <algorithm>
#include <deque>

#include "ediseal/edifact/charset.h"
#include "ediseal/engine/exchange/command_job.h"
#include "ediseal/engine/exchange/problem_book.h"
#include "ediseal/engine/gateway/queue_view.h"
#include "ediseal/engine/gateway/tally.h"
#include "ediseal/engine/store/journal.h"

namespace ediseal {
namespace {

namespace fs = std::filesystem;

/// A batch takes no more than this, so that it is short. A larger file has a batch to itself.
constexpr std::uintmax_t batch_bytes = 256 << 10;
constexpr std::size_t batch_partners = 32;

/// The beginning of a journal entry about a problem with the file as a whole.
Entry entry_about(const QueuedFile& file) {
  FileLabel label = label_of(file);
  return {.kind = file.direction == Direction::out ? EntryKind::unsent : EntryKind::rejected,
          .partner = std::move(label.partner),
          .interchange = std::move(label.interchange),
          .type = "(file)"};
}

}  // namespace

/// The files of one turn.
struct Lane::Load {
  explicit Load(std::atomic<std::ptrdiff_t>& room) : room_for_large(room) {}
  Load(const Load&) = delete;
  Load& operator=(const Load&) = delete;
  ~Load() {
    if (large) ++room_for_large;
  }

  [[nodiscard]] bool is_full() const {
    return large || files.size() == Pace::most_files || claims.size() == batch_partners;
  }

  /// Takes the file, unless it must be left to another batch.
  bool add(const QueuedFile& file) {
    std::error_code gone;
    const std::uintmax_t size = fs::file_size(file.path, gone);
    if (gone || large || files.size() == Pace::most_files) return false;
    if (bytes + size > batch_bytes) {
      if (!files.empty()) return false;
      large = --room_for_large >= 0;
      if (!large) {
        ++room_for_large;
        return false;
      }
    }
    bytes += size;
    files.push_back(file);
    return true;
  }

  std::atomic<std::ptrdiff_t>& room_for_large;
  std::map<std::string, std::shared_ptr<Claim>> claims;
  std::vector<QueuedFile> files;
  std::uintmax_t bytes = 0;
  bool large = false;
};

bool Lane::take_turn() {
  std::vector<std::string> queues = workshop_.folders.queues();
  std::erase_if(waiting_, [&](const std::string& queue) {
    // Any lane or node may have emptied the queue.
    const bool emptied = std::ranges::count(queues, queue) == 0;
    if (emptied) workshop_.monitor.note(queue, {});
    return emptied;
  });
  if (queues.empty() || workshop_.stopping || workshop_.token_hangs()) return false;
  bool worked = false;
  link_.use([&] {
    Load load(workshop_.room_for_large);
    gather(std::move(queues), load);
    worked = !load.files.empty() && work_on(load);
  });
  return worked;
}

void Lane::gather(std::vector<std::string> queues, Load& load) {
  const std::size_t first = workshop_.pace.next_turn() % queues.size();
  std::rotate(queues.begin(), queues.begin() + static_cast<std::ptrdiff_t>(first), queues.end());
  for (const std::string& queue : queues) {
    if (load.is_full()) return;
    if (workshop_.pace.allowance(queue) == 0) continue;
    // One claim covers both directions, since they change the same partner's records.
    const std::string name = "queues" + queue.substr(std::min(queue.rfind('-'), queue.size()));
    const auto held = load.claims.find(name);
    const auto claim = held != load.claims.end() ? held->second : link_.keeper().take(name);
    if (claim && add_files(queue, load)) load.claims.emplace(name, claim);
  }
}

bool Lane::add_files(const std::string& queue, Load& load) const {
  const std::size_t before = load.files.size();
  for (const QueuedFile& file :
       workshop_.folders.files_in(queue, workshop_.pace.allowance(queue))) {
    if (!load.add(file)) break;
  }
  return load.files.size() != before;
}

JobSpec Lane::job_for(const QueuedFile& file) {
  const SpoolFolders& folders = workshop_.folders;
  const auto job_with = [&](const auto& place) {
    // If the application delivers the same order twice, it goes out again with its first signature.
    if (file.direction == Direction::out)
      return send_job(link_.home(), link_.keyring(),
                      {.output = place("secured"),
                       .repeat = SendOptions::Repeat::resend,
                       .queued = true,
                       .input_name = file.name,
                       .oversized = folders.place("rejected", file)});
    return receive_job(link_.home(), link_.keyring(),
                       {place("delivered"), place("receipts"), folders.place("rejected", file),
                        Replace::no, true, place("tests"), file.name, place("unsigned")});
  };
  JobSpec job = job_with([&](const char* folder) { return folders.place(folder, file); });
  // The purpose stays that of the numbered names. So a job that a crash has interrupted is found
  // again, with the targets that it had, whatever its results would be called now.
  if (file.result_name != file.name)
    job.start =
        job_with([&](const char* folder) { return folders.result_place(folder, file); }).start;
  return job;
}

bool Lane::work_on(Load& load) {
  std::deque<Tally> tallies;
  std::vector<QueuedJob> jobs;
  workshop_.folders.name_results(load.files);
  for (const QueuedFile& file : load.files) {
    jobs.push_back({file.queue, job_for(file),
                    [&file] { return std::make_unique<InputFile>(file.path); },
                    &tallies.emplace_back(file), file.number});
  }
  const Witness witness = workshop_.folders.witness();
  run_queued_jobs(
      {link_.home(), link_.keeper(), workshop_.pool, witness,
       [this](const fs::path& target) { return workshop_.folders.staging_for(target); }},
      jobs);

  std::map<std::string, std::pair<std::size_t, std::size_t>> taken_and_done;
  for (const QueuedJob& job : jobs) ++taken_and_done[job.queue].first;
  const bool may_mend = has_file_problems(link_.home().database());
  bool worked = false;
  for (std::size_t at = 0; at < jobs.size(); ++at) {
    const QueuedJob& job = jobs[at];
    auto& [taken, done] = taken_and_done[job.queue];
    if (job.state == QueuedJob::State::done) {
      if (may_mend && exists(load.files[at].path))
        mend_file_problems(link_.home().database(), entry_about(load.files[at]),
                           digest_of_file(load.files[at].path));
      const auto latency = age_of(load.files[at].path);
      fs::remove(load.files[at].path);
      tallies[at].tell(workshop_.monitor, latency);
    } else if (job.state == QueuedJob::State::waiting ||
               !deal_with_failure(job, load.files[at], taken == 1)) {
      continue;
    }
    workshop_.monitor.note(job.queue, {});
    ++done;
    worked = true;
  }
  for (const auto& [queue, counts] : taken_and_done)
    workshop_.pace.record(queue, counts.first, counts.second);
  return worked;
}

bool Lane::deal_with_failure(const QueuedJob& job, const QueuedFile& file, bool alone) {
  try {
    std::rethrow_exception(job.failure);
  } catch (const std::exception& error) {
    if (is_refused_pin(error)) throw;
    // The file is gone if we lost our claim and another node has processed it.
    if (!exists(file.path)) return false;
    const bool too_large = alone && dynamic_cast<const std::bad_alloc*>(&error) != nullptr;
    // Unreachable: no file within the limits needs much memory, so no input can bring this about.
    Fault fault = too_large ? Fault(Fault::Kind::input, "the file needs more memory than there is")
                            : Fault::from(error);
    const bool awaits_certificate =
        fault.is_lack_of_certificate() && file.direction == Direction::out;
    if (!fault.is_transient() && !job.committed) {
      try {
        if (!awaits_certificate) {
          set_aside(file, fault);
          return true;
        }
        const Problem problem =
            record(file, SecurityError::none,
                   fmt::format("it waits, with the partner's later files: {}", fault.what()));
        if (workshop_.pace.park(job.queue)) workshop_.monitor.log(problem);
        workshop_.monitor.note(job.queue, {});
        return false;
      } catch (const std::exception& second) {
        fault = Fault::from(second);
      }
    }
    link_.refresh();  // This throws if the connection is lost.
    workshop_.monitor.note(
        job.queue, without_quotations(fmt::format(
                       "files {} {} wait: {}{}", file.direction == Direction::out ? "for" : "from",
                       label_of(file).partner, fault.what(),
                       fault.hint().empty() ? "" : "; " + fault.hint())));
    waiting_.insert(job.queue);
    return false;
  }
}

Problem Lane::record(const QueuedFile& file, SecurityError code, const std::string& reason) {
  Entry entry = entry_about(file);
  entry.time = link_.home().now();
  entry.code = code;
  entry.detail = without_quotations(reason);
  const std::int64_t id =
      record_file_problem(link_.home().database(), entry, file.name, digest_of_file(file.path));
  return {entry.kind == EntryKind::unsent ? Problem::Kind::unsent : Problem::Kind::rejected,
          id,
          entry.time,
          entry.partner,
          edifact::display(file.name.string()),
          entry.interchange,
          "",
          code,
          entry.detail};
}

void Lane::set_aside(const QueuedFile& file, const Fault& fault) {
  // The reason may quote the file's content, so only the note beside the file has it whole.
  workshop_.folders.explain(file,
                            fault.what() + (fault.hint().empty() ? "" : "\nhint: " + fault.hint()));
  const Problem problem =
      record(file, SecurityError::unspecified,
             fmt::format("set aside whole, as {}: {}", edifact::display(file.name.string()),
                         without_quotations(fault.what())));
  workshop_.folders.set_aside(file);
  workshop_.monitor.count_set_aside();
  workshop_.monitor.log("warning", "set aside", {{"file", problem.file}});
  workshop_.monitor.log(problem);
}

}  // namespace ediseal

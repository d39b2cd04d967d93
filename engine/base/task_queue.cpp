#include "ediseal/engine/base/task_queue.h"

#include <sched.h>
#include <algorithm>
#include <atomic>
#include <system_error>
#include <utility>

namespace ediseal {
namespace {

constexpr std::size_t most_tasks = 256;
constexpr std::uint64_t most_task_bytes = std::uint64_t{4} << 20;

/// The number of busy workers in all queues of the process. The limit is shared because the
/// gateway's lanes share one token, and further threads would only wait for it.
std::atomic<std::size_t> busy_workers = 0;

}  // namespace

void TaskQueue::submit(std::unique_ptr<Task> task, std::uint64_t extra) {
  // With one thread, do the task at once, while its bytes are still in the CPU's cache.
  if (threads_ <= 1 && !gate_ && slots_.empty()) {
    task->work();
    task->finish();
    return;
  }
  std::unique_lock lock(mutex_);
  const std::uint64_t size = task->size();
  Slot& slot = slots_.emplace_back(Slot{std::move(task), size + extra, nullptr, size == 0});
  bytes_ += slot.size;
  if (size != 0) waiting_.push_back(&slot);
  recruit();
  work_waits_.notify_one();
  finish_down_to(lock, most_tasks, most_task_bytes);
}

void TaskQueue::recruit() {
  if (waiting_.size() < 2 || stopping_ ||
      std::max(workers_.size(), busy_workers.load()) + 1 >= threads_)
    return;
  try {
    workers_.emplace_back(&TaskQueue::serve, this);
    ++busy_workers;
  } catch (const std::system_error&) {
    return;  // No thread could be started, so the existing threads do the work.
  }
}

void TaskQueue::drain() {
  std::unique_lock lock(mutex_);
  finish_down_to(lock, 0, 0);
  pass_gate(lock);
}

void TaskQueue::work_ahead() {
  std::unique_lock lock(mutex_);
  while (work_on_next(lock)) {
  }
  work_done_.wait(lock, [this] { return working_ == 0; });
}

void TaskQueue::pass_gate(std::unique_lock<std::mutex>& lock) {
  if (!gate_) return;
  while (work_on_next(lock)) {
  }
  work_done_.wait(lock, [this] { return working_ == 0; });
  std::exchange(gate_, nullptr)();
}

void TaskQueue::finish_down_to(std::unique_lock<std::mutex>& lock, std::size_t count,
                               std::uint64_t bytes) {
  try {
    // The last task may stay queued however large it is, so that it is worked on while the next one
    // is read.
    while (slots_.size() > count || (bytes_ > bytes && slots_.size() > 1)) {
      pass_gate(lock);
      if (!slots_.front().done) {
        if (!work_on_next(lock)) work_done_.wait(lock, [this] { return slots_.front().done; });
        continue;
      }
      Slot first = std::move(slots_.front());
      slots_.pop_front();
      bytes_ -= first.size;
      lock.unlock();
      if (first.failure) std::rethrow_exception(first.failure);
      first.task->finish();
      first.task.reset();
      lock.lock();
    }
  } catch (...) {
    if (lock) lock.unlock();
    abandon();
    throw;
  }
}

bool TaskQueue::work_on_next(std::unique_lock<std::mutex>& lock) {
  if (waiting_.empty()) return false;
  recruit();
  Slot& slot = *waiting_.front();
  waiting_.pop_front();
  ++working_;
  lock.unlock();
  try {
    slot.task->work();
  } catch (...) {
    slot.failure = std::current_exception();
  }
  lock.lock();
  // After a failure, fail the waiting tasks too. They would never be finished, and each could wait
  // in turn for a token that is absent.
  for (; slot.failure && !waiting_.empty(); waiting_.pop_front()) {
    waiting_.front()->failure = slot.failure;
    waiting_.front()->done = true;
  }
  slot.done = true;
  --working_;
  work_done_.notify_one();
  return true;
}

void TaskQueue::serve() {
  std::unique_lock lock(mutex_);
  while (!stopping_) {
    if (work_on_next(lock)) continue;
    --busy_workers;
    work_waits_.wait(lock);
    ++busy_workers;
  }
  --busy_workers;
}

void TaskQueue::abandon() {
  std::unique_lock lock(mutex_);
  stopping_ = true;
  lock.unlock();
  work_waits_.notify_all();
  for (std::thread& worker : std::exchange(workers_, {})) worker.join();
  waiting_.clear();
  slots_.clear();
  bytes_ = 0;
  stopping_ = false;
}

std::size_t core_count() {
  cpu_set_t cores{};
  return sched_getaffinity(0, sizeof cores, &cores) == 0
             ? static_cast<std::size_t>(CPU_COUNT(&cores))
             : 1;
}

}  // namespace ediseal

#pragma once

#include <condition_variable>
#include <cstdint>
#include <deque>
#include <exception>
#include <functional>
#include <memory>
#include <mutex>
#include <thread>
#include <vector>

namespace ediseal {

/// The work to be done on one message, group or interchange.
class Task {
 public:
  virtual ~Task() = default;

  /// The costly part. It may run on any thread, beside other tasks' work.
  virtual void work() {}
  /// Runs on the caller's thread, in the order of the input.
  virtual void finish() = 0;
  /// The approximate number of bytes that the task holds, with its result. A task of size 0 has no
  /// work().
  [[nodiscard]] virtual std::uint64_t size() const { return 0; }
};

/// Runs the work() of tasks on several threads, including the caller's, and calls their finish() in
/// order. The queue holds a bounded number of tasks, and starts no thread for a single task.
class TaskQueue {
 public:
  /// `gate`, if set, is called once, as late as possible before the first finish().
  TaskQueue(std::size_t threads, std::function<void()> gate)
      : threads_(threads), gate_(std::move(gate)) {}
  TaskQueue(const TaskQueue&) = delete;
  TaskQueue& operator=(const TaskQueue&) = delete;
  ~TaskQueue() { abandon(); }

  /// submit() and drain() rethrow a task's exception when that task's turn comes, and then discard
  /// the remaining tasks.
  /// `extra` counts as a part of the task's size.
  void submit(std::unique_ptr<Task> task, std::uint64_t extra = 0);
  void drain();
  /// Does the work of the tasks that it holds, and finishes none.
  void work_ahead();
  [[nodiscard]] std::size_t held() const { return slots_.size(); }

 private:
  struct Slot {
    std::unique_ptr<Task> task;
    std::uint64_t size = 0;
    std::exception_ptr failure;
    bool done = false;
  };

  /// Starts another worker if tasks are waiting and the process has fewer busy workers than this
  /// queue may use.
  void recruit();
  void serve();
  /// Works on the next waiting task. Returns false if there is none.
  bool work_on_next(std::unique_lock<std::mutex>& lock);
  void pass_gate(std::unique_lock<std::mutex>& lock);
  void finish_down_to(std::unique_lock<std::mutex>& lock, std::size_t count, std::uint64_t bytes);
  void abandon();

  std::size_t threads_;
  std::function<void()> gate_;
  std::mutex mutex_;
  std::condition_variable work_waits_;
  std::condition_variable work_done_;
  std::deque<Slot> slots_;
  std::deque<Slot*> waiting_;
  std::uint64_t bytes_ = 0;
  std::size_t working_ = 0;
  bool stopping_ = false;
  std::vector<std::thread> workers_;
};

/// How many cores this process may use.
[[nodiscard]] std::size_t core_count();

}  // namespace ediseal

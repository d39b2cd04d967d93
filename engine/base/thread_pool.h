#pragma once

#include <condition_variable>
#include <cstddef>
#include <functional>
#include <list>
#include <mutex>
#include <thread>
#include <vector>

namespace ediseal {

/// Threads that stay, for work that comes in many short rounds. Several callers may share it.
class ThreadPool {
 public:
  explicit ThreadPool(std::size_t threads);
  ThreadPool(const ThreadPool&) = delete;
  ThreadPool& operator=(const ThreadPool&) = delete;
  ~ThreadPool();

  /// Calls `step` for each number below `count`, and returns when all have. The caller takes part,
  /// so it never waits behind another caller's work. `step` must not throw.
  void for_each(std::size_t count, const std::function<void(std::size_t)>& step);

 private:
  struct Round {
    const std::function<void(std::size_t)>& step;
    std::size_t count = 0;
    std::size_t begun = 0;
    std::size_t ended = 0;
  };

  void work_on(Round& round, std::unique_lock<std::mutex>& lock);
  void serve();

  std::mutex mutex_;
  std::condition_variable work_waits_;
  std::condition_variable round_ended_;
  std::list<Round*> open_;  ///< The rounds with steps that nobody has begun, oldest first.
  bool stopping_ = false;
  std::vector<std::thread> threads_;
};

}  // namespace ediseal

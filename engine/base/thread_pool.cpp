#include "ediseal/engine/base/thread_pool.h"

namespace ediseal {

ThreadPool::ThreadPool(std::size_t threads) {
  for (; threads != 0; --threads) threads_.emplace_back(&ThreadPool::serve, this);
}

ThreadPool::~ThreadPool() {
  {
    const std::scoped_lock lock(mutex_);
    stopping_ = true;
  }
  work_waits_.notify_all();
  for (std::thread& thread : threads_) thread.join();
}

void ThreadPool::for_each(std::size_t count, const std::function<void(std::size_t)>& step) {
  if (count == 0) return;
  Round round{step, count};
  std::unique_lock lock(mutex_);
  open_.push_back(&round);
  if (count > 1) work_waits_.notify_all();
  while (round.begun < count) work_on(round, lock);
  round_ended_.wait(lock, [&] { return round.ended == count; });
}

void ThreadPool::work_on(Round& round, std::unique_lock<std::mutex>& lock) {
  const std::size_t number = round.begun++;
  if (round.begun == round.count) open_.remove(&round);
  lock.unlock();
  round.step(number);
  lock.lock();
  if (++round.ended == round.count) round_ended_.notify_all();
}

void ThreadPool::serve() {
  std::unique_lock lock(mutex_);
  while (!stopping_) {
    if (open_.empty()) {
      work_waits_.wait(lock);
    } else {
      work_on(*open_.front(), lock);
    }
  }
}

}  // namespace ediseal

#include "ediseal/token/pkcs11/deadline.h"

#include <pthread.h>

#include <condition_variable>
#include <csignal>
#include <memory>
#include <mutex>
#include <thread>
#include <utility>

#include "ediseal/token/error.h"
#include "ediseal/token/pkcs11/process.h"

namespace ediseal::token::pkcs11 {
namespace {

/// The helper thread of one calling thread.
class Helper {
 public:
  Helper() : thread_(serve, desk_) {}
  Helper(const Helper&) = delete;
  Helper& operator=(const Helper&) = delete;

  ~Helper() {
    std::unique_lock lock(desk_->mutex);
    desk_->dismissed = true;
    const bool stuck = desk_->busy;
    lock.unlock();
    desk_->changed.notify_all();
    stuck ? thread_.detach() : thread_.join();
  }

  /// A child of fork() has this object, but not its thread.
  [[nodiscard]] bool inherited() const { return process_ != process_id(); }

  /// False if the time ran out.
  bool run(std::chrono::seconds limit, std::function<void()> task) {
    std::unique_lock lock(desk_->mutex);
    desk_->task = std::move(task);
    desk_->busy = true;
    lock.unlock();
    desk_->changed.notify_all();
    lock.lock();
    if (!desk_->changed.wait_for(lock, limit, [this] { return !desk_->busy; })) return false;
    if (desk_->failure) std::rethrow_exception(std::exchange(desk_->failure, nullptr));
    return true;
  }

 private:
  struct Desk {
    std::mutex mutex;
    std::condition_variable changed;
    std::function<void()> task;
    std::exception_ptr failure;
    bool busy = false;
    bool dismissed = false;
  };

  static void serve(const std::shared_ptr<Desk>& desk) {
    // Block all signals here, and leave them to the calling thread. This matters most for SIGPIPE,
    // which a remote module's dead socket raises.
    sigset_t all;
    sigfillset(&all);
    pthread_sigmask(SIG_BLOCK, &all, nullptr);
    for (;;) {
      std::unique_lock lock(desk->mutex);
      desk->changed.wait(lock, [&] { return desk->busy || desk->dismissed; });
      if (!desk->busy) return;
      std::function<void()> task = std::exchange(desk->task, nullptr);
      lock.unlock();
      std::exception_ptr failure;
      try {
        task();
      } catch (...) {
        failure = std::current_exception();
      }
      // Destroy the task within the time limit, since the objects that it owns may call the module.
      task = nullptr;
      lock.lock();
      desk->failure = std::exchange(failure, nullptr);
      desk->busy = false;
      lock.unlock();
      desk->changed.notify_all();
    }
  }

  std::shared_ptr<Desk> desk_ = std::make_shared<Desk>();
  pid_t process_ = process_id();
  std::thread thread_;
};

struct HelperDeleter {
  void operator()(Helper* helper) const {
    if (!helper->inherited()) delete helper;
  }
};

}  // namespace

void run_within(std::chrono::seconds limit, std::function<void()> task) {
  thread_local std::unique_ptr<Helper, HelperDeleter> helper;
  if (!helper || helper->inherited()) helper.reset(new Helper);
  if (helper->run(limit, std::move(task))) return;
  helper.reset();
  throw TokenError(
      TokenError::Kind::absent,
      "the token did not answer within " + std::to_string(limit.count()) + " seconds",
      "check the reader or the connection; if the token is only slow, raise `timeout`");
}

}  // namespace ediseal::token::pkcs11

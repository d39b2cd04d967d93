#pragma once

#include <QObject>
#include <QPointer>
#include <QThread>
#include <exception>
#include <functional>
#include <memory>
#include <optional>

namespace ediseal::desk {

/// Runs jobs one after another on a thread of its own, so that the window never waits for a card,
/// a network share or a large file.
class Worker {
 public:
  Worker();
  Worker(const Worker&) = delete;
  Worker& operator=(const Worker&) = delete;
  ~Worker();

  using OnFailure = std::function<void(const std::exception_ptr&)>;

  /// Runs `job`, and then on the window's thread either `done` with its result or `failed`. Neither
  /// is called if `receiver` is gone by then.
  template <class Job, class Done>
  void run(QObject* receiver, Job job, Done done, OnFailure failed) {
    post([this, guard = QPointer<QObject>(receiver), job = std::move(job), done = std::move(done),
          failed = std::move(failed)] {
      try {
        reply(guard, [done, result = job()] { done(result); });
      } catch (...) {
        reply(guard, [failed, error = std::current_exception()] { failed(error); });
      }
    });
  }

 private:
  void post(std::function<void()> job);
  void reply(const QPointer<QObject>& receiver, std::function<void()> call);

  QThread thread_;
  QObject there_;
  QObject here_;
};

}  // namespace ediseal::desk

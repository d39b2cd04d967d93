#include "ediseal/engine/desk/worker.h"

#include <cstdlib>

namespace ediseal::desk {

Worker::Worker() {
  there_.moveToThread(&thread_);
  thread_.start();
}

Worker::~Worker() {
  thread_.quit();
  // A card or a share may hang. Every change to the office is safe against a sudden end.
  if (!thread_.wait(QDeadlineTimer(std::chrono::seconds(5)))) std::_Exit(0);
}

void Worker::post(std::function<void()> job) {
  QMetaObject::invokeMethod(&there_, std::move(job), Qt::QueuedConnection);
}

void Worker::reply(const QPointer<QObject>& receiver, std::function<void()> call) {
  QMetaObject::invokeMethod(
      &here_,
      [receiver, call = std::move(call)] {
        if (receiver != nullptr) call();
      },
      Qt::QueuedConnection);
}

}  // namespace ediseal::desk

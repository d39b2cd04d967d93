#include "ediseal/engine/gateway/gateway.h"

#include <utility>

#include "ediseal/edifact/charset.h"
#include "ediseal/token/error.h"

namespace ediseal {

using namespace std::chrono_literals;

Gateway::Gateway(Home& home, const GatewayOptions& options,
                 const std::shared_ptr<token::PinSource>& pins, Monitor::LineSink log)
    : home_(home.folder()),
      party_(home.config().id),
      monitor_(std::move(log)),
      folders_(home.folder() / options.spool, options),
      token_(home.open_token(pins)) {
  folders_.sweep(home.database());
  if (options.listen != "off")
    http_.emplace(options.listen, monitor_, [this] { return snapshot(); });
  monitor_.log("info", "started",
               {{"party", party_},
                {"spool", (home_ / options.spool).string()},
                {"http", http_ ? http_->address() : "off"},
                {"lanes", options.lanes}});

  repeat(2s, false, [this] {
    watch_token();
    return false;
  });
  repeat(100ms, false, [this, &intake = lanes_.emplace_back(home_, folders_, token_, monitor_)] {
    if (!intake.take_files()) return false;
    const std::scoped_lock lock(mutex_);
    ++takings_;
    wake_.notify_all();
    return false;
  });
  for (std::size_t count = 0; count < options.lanes; ++count) {
    repeat(500ms, true, [this, &lane = lanes_.emplace_back(home_, folders_, token_, monitor_)] {
      return lane.serve_queues(stopping_);
    });
  }
}

Gateway::~Gateway() {
  stop();
  http_.reset();
  monitor_.log("info", "stopped");
}

void Gateway::stop() {
  {
    const std::scoped_lock lock(mutex_);
    stopping_ = true;
  }
  wake_.notify_all();
  for (std::thread& thread : std::exchange(threads_, {})) thread.join();
}

void Gateway::repeat(std::chrono::milliseconds pause, bool woken_by_files,
                     std::function<bool()> step) {
  threads_.emplace_back([this, pause, woken_by_files, next = std::move(step)] {
    std::unique_lock lock(mutex_);
    try {
      do {
        const std::uint64_t seen = takings_;
        lock.unlock();
        const bool worked = next();
        lock.lock();
        if (!worked)
          wake_.wait_for(lock, pause,
                         [&] { return stopping_ || (woken_by_files && takings_ != seen); });
      } while (!stopping_);
    } catch (...) {
      if (!lock) lock.lock();
      if (!failure_) failure_ = std::current_exception();
    }
  });
}

void Gateway::watch_token() {
  try {
    // Log in the first time that the token answers, so that a wrong PIN shows at start-up and not
    // with the first file. Reading the label needs no lock, since only this thread sets it.
    if (token_label_.empty()) static_cast<void>(token_->keys());
    const std::string label = edifact::display(token_->info().label);
    monitor_.note("token", {});
    const std::scoped_lock lock(mutex_);
    token_label_ = label;
  } catch (const token::TokenError& error) {
    if (error.kind() == token::TokenError::Kind::pin ||
        error.kind() == token::TokenError::Kind::usage)
      throw;
    monitor_.note("token", error.what());
  }
}

void Gateway::reload() {
  for (Lane& lane : lanes_) lane.reload();
  monitor_.log("info", "reloading");
}

void Gateway::check() const {
  const std::scoped_lock lock(mutex_);
  if (failure_) std::rethrow_exception(failure_);
}

Snapshot Gateway::snapshot() {
  Snapshot taken{party_, system_time(), monitor_.vitals(), folders_.backlog(Direction::in),
                 folders_.backlog(Direction::out)};
  try {
    Home home(home_);
    taken.status = read_status(home, {taken.now - std::chrono::days(7), 10});
  } catch (const Fault& fault) {
    taken.vitals.troubles.emplace(fault.kind() == Fault::Kind::usage ? "configuration" : "store",
                                  fault.what());
  }
  const std::scoped_lock lock(mutex_);
  taken.token = token_label_;
  return taken;
}

}  // namespace ediseal

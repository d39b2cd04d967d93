#include "ediseal/engine/gateway/gateway.h"

#include <utility>

#include "ediseal/edifact/charset.h"
#include "ediseal/engine/base/task_queue.h"
#include "ediseal/engine/exchange/recovery.h"
#include "ediseal/engine/gateway/notices.h"
#include "ediseal/engine/store/counters.h"
#include "ediseal/token/error.h"

namespace ediseal {

using namespace std::chrono_literals;

Gateway::Gateway(Home& home, const GatewayOptions& options,
                 const std::shared_ptr<token::PinSource>& pins, Monitor::LineSink log)
    : party_(home.config().id),
      workshop_{home.folder(),
                Monitor(std::move(log)),
                SpoolFolders(home.folder() / options.spool, options),
                home.open_token(pins),
                ThreadPool(std::max(core_count(), home.token_threads())),
                {std::max<std::ptrdiff_t>(static_cast<std::ptrdiff_t>(options.lanes) - 1, 1)},
                HomeOpener(home)},
      intake_(workshop_),
      housekeeper_(workshop_, options.notices),
      surveyor_(workshop_) {
  Database& database = home.database();
  database.check_dependable();
  if (const std::string spool = workshop_.folders.root(); !needs_recovery(home, {spool})) {
    workshop_.folders.sweep(database);
    begin_notices(database);
    if (read_note(database, spool_note) != spool)
      database.transaction([&] { write_note(database, spool_note, spool); });
  }
  if (options.listen != "off")
    http_.emplace(options.listen, workshop_.monitor,
                  [this](const auto& focus) { return snapshot(focus); });
  workshop_.monitor.log("info", "started",
                        {{"party", party_},
                         {"spool", (workshop_.home / options.spool).string()},
                         {"http", http_ ? http_->address() : "off"},
                         {"lanes", options.lanes}});

  repeat(2s, false, [this] {
    watch_token();
    return false;
  });
  repeat(2s, false, [this] {
    watch_waits();
    return false;
  });
  repeat(1s, false, [this] { return housekeeper_.make_round(); });
  repeat(20ms, false, [this] {
    if (!intake_.take_files()) return false;
    const std::scoped_lock lock(mutex_);
    ++takings_;
    wake_.notify_all();
    return false;
  });
  for (std::size_t count = 0; count < options.lanes; ++count)
    repeat(250ms, true, [&lane = lanes_.emplace_back(workshop_)] { return lane.take_turn(); });
}

Gateway::~Gateway() {
  stop();
  http_.reset();
  workshop_.monitor.log("info", "stopped");
}

void Gateway::stop() {
  {
    const std::scoped_lock lock(mutex_);
    workshop_.stopping = true;
  }
  wake_.notify_all();
  if (threads_.empty()) return;
  for (std::thread& thread : std::exchange(threads_, {})) thread.join();
  // The application hears of the last files too, and the signed head covers them.
  try {
    while (!failure_ && housekeeper_.make_round()) {
    }
  } catch (...) {
    failure_ = std::current_exception();
  }
}

bool Gateway::stop_unless_hung() {
  std::unique_lock lock(mutex_);
  workshop_.stopping = true;
  wake_.notify_all();
  while (!wake_.wait_for(lock, 100ms, [this] { return running_ == 0; })) {
    if (workshop_.token_hangs()) return false;
  }
  return true;
}

void Gateway::repeat(std::chrono::milliseconds pause, bool woken_by_files,
                     std::function<bool()> step) {
  const std::scoped_lock starting(mutex_);
  ++running_;
  threads_.emplace_back([this, pause, woken_by_files, next = std::move(step)] {
    std::unique_lock lock(mutex_);
    try {
      do {
        const std::uint64_t seen = takings_;
        lock.unlock();
        const bool worked = next();
        lock.lock();
        if (!worked)
          wake_.wait_for(lock, pause, [&] {
            return workshop_.stopping || (woken_by_files && takings_ != seen);
          });
      } while (!workshop_.stopping);
    } catch (...) {
      if (!lock) lock.lock();
      if (!failure_) failure_ = std::current_exception();
    }
    --running_;
    wake_.notify_all();
  });
}

void Gateway::watch_token() {
  try {
    // Log in the first time that the token answers, so that a wrong PIN shows at start-up and not
    // with the first file. Reading the label needs no lock, since only this thread sets it.
    if (token_label_.empty()) static_cast<void>(workshop_.token->keys());
    const std::string label = edifact::display(workshop_.token->info().label);
    if (!workshop_.token_hangs()) workshop_.monitor.note("token", {});
    const std::scoped_lock lock(mutex_);
    token_label_ = label;
  } catch (const token::TokenError& error) {
    if (error.kind() == token::TokenError::Kind::pin ||
        error.kind() == token::TokenError::Kind::usage)
      throw;
    workshop_.monitor.note("token", error.what());
  }
}

void Gateway::watch_waits() {
  Monitor& monitor = workshop_.monitor;
  if (workshop_.token_hangs())
    monitor.note("token", "the token does not answer, so this node takes no work");
  monitor.note("intake", intake_.busy_for() < 20s
                             ? ""
                             : "the store or the spool has not answered for 20 seconds");
  auto times = workshop_.folders.waiting_times();
  std::erase_if(times, [this](const auto& entry) { return workshop_.pace.is_parked(entry.first); });
  const auto oldest =
      std::ranges::max_element(times, {}, [](const auto& entry) { return entry.second; });
  monitor.note("backlog", oldest == times.end() || oldest->second < 2min
                              ? ""
                              : "files have waited in the queues for more than two minutes");
}

void Gateway::reload() {
  for (Lane& lane : lanes_) lane.reload();
  workshop_.monitor.log("info", "reloading");
}

void Gateway::check() const {
  const std::scoped_lock lock(mutex_);
  if (failure_) std::rethrow_exception(failure_);
}

bool Gateway::has_backlog() {
  // Long queues are slow to list, so it looks only once the work has paused.
  if (const std::uint64_t files = workshop_.monitor.vitals().files;
      std::exchange(files_at_last_look_, files) != files)
    return true;
  // A file goes from its folder to a queue, so in this order none is missed.
  return workshop_.folders.has_arrivals() ||
         !std::ranges::all_of(workshop_.folders.queues(), [this](const std::string& queue) {
           return workshop_.pace.is_parked(queue);
         });
}

Snapshot Gateway::snapshot(const std::optional<std::string>& focus) {
  Snapshot taken = surveyor_.survey(focus);
  taken.party = party_;
  const std::scoped_lock lock(mutex_);
  taken.token = token_label_;
  return taken;
}

}  // namespace ediseal

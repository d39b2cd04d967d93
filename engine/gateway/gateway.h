#pragma once

#include <condition_variable>
#include <list>
#include <thread>

#include "ediseal/engine/gateway/housekeeper.h"
#include "ediseal/engine/gateway/http.h"
#include "ediseal/engine/gateway/intake.h"
#include "ediseal/engine/gateway/lane.h"

namespace ediseal {

/// Runs send and receive on the spool's files, on threads of its own, for as long as it lives.
class Gateway {
 public:
  /// Throws Fault if the spool cannot be made, or the address is taken. A token that is away is
  /// waited for.
  Gateway(Home& home, const GatewayOptions& options, const std::shared_ptr<token::PinSource>& pins,
          Monitor::LineSink log);
  Gateway(const Gateway&) = delete;
  Gateway& operator=(const Gateway&) = delete;
  ~Gateway();

  /// Takes no more work, and waits for the files that are being worked on. So does the destructor.
  void stop();
  /// As stop(), but it gives up and returns false if the token hangs. The process must then end
  /// without destroying this, which loses nothing.
  [[nodiscard]] bool stop_unless_hung();

  /// Reads the token's keys again. Changes to partners and certificates take effect without this
  /// call.
  void reload();
  /// Throws if the token has refused the PIN, after which nothing can go on.
  void check() const;
  /// Whether any file is left, other than those that wait for a partner's certificate.
  [[nodiscard]] bool has_backlog();

 private:
  /// Repeats `step` on a thread, at least once, with a pause whenever it had nothing to do.
  void repeat(std::chrono::milliseconds pause, bool woken_by_files, std::function<bool()> step);
  void watch_token();
  /// Notes whatever has waited too long. It uses neither the token nor the store, so it cannot hang
  /// with them.
  void watch_waits();
  Snapshot snapshot(const std::optional<std::string>& focus);

  std::string party_;
  Workshop workshop_;
  Intake intake_;
  Housekeeper housekeeper_;
  Surveyor surveyor_;
  std::list<Lane> lanes_;

  mutable std::mutex mutex_;
  std::condition_variable wake_;
  std::uint64_t takings_ = 0;
  std::size_t running_ = 0;
  std::uint64_t files_at_last_look_ = 0;
  std::exception_ptr failure_;
  std::string token_label_;
  std::optional<HttpServer> http_;
  std::vector<std::thread> threads_;
};

}  // namespace ediseal

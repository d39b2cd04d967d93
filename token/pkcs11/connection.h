#pragma once

#include <atomic>
#include <functional>
#include <list>
#include <memory>
#include <mutex>
#include <optional>
#include <type_traits>
#include <vector>

#include "ediseal/token/open.h"
#include "ediseal/token/pkcs11/link.h"

namespace ediseal::token::pkcs11 {

/// What an operation needs, and what may be done with it.
struct Needs {
  bool login = true;
  bool key_pin = false;    ///< It uses a key that demands a PIN each time.
  bool repeatable = true;  ///< False if it changes the token, and so must not run twice.
  bool slow = false;       ///< It may take minutes, as generating a key on a card does.
};

/// Runs operations on a token that may vanish at any call. After a loss it opens new sessions, logs
/// in and runs the operation again; next it tries the failover tokens; then it restarts the module.
/// The pauses double, and the number of rounds is bounded.
class Connection {
 public:
  Connection(TokenOptions options, const std::shared_ptr<PinSource>& pins);
  Connection(const Connection&) = delete;
  Connection& operator=(const Connection&) = delete;
  ~Connection();

  /// Calls `operation(Link&, const Session&)` and returns its result. It must capture by value:
  /// when the token hangs, it is left running after this function has thrown.
  template <class Operation>
  auto run(Needs needs, Operation operation) {
    using Result = std::invoke_result_t<Operation, Link&, const Session&>;
    if constexpr (std::is_void_v<Result>) {
      run_with_recovery(needs, [&] { return Task(operation); });
    } else {
      std::shared_ptr<std::optional<Result>> result;
      run_with_recovery(needs, [&]() -> Task {
        // Each run has its own result, which an abandoned run may still write to.
        result = std::make_shared<std::optional<Result>>();
        return [result, operation](Link& link, const Session& session) {
          result->emplace(operation(link, session));
        };
      });
      return Result(std::move(**result));
    }
  }

  [[nodiscard]] std::chrono::seconds longest_wait() const;
  /// Closes the sessions, and starts the module anew.
  void restart();

 private:
  using Task = std::function<void(Link&, const Session&)>;

  struct Candidate {
    Uri uri;
    std::shared_ptr<Login> login;
    Modules modules;
  };

  void run_with_recovery(Needs needs, const std::function<Task()>& make_task);
  std::shared_ptr<Link> connect(Needs needs, std::size_t& candidate);
  void log_in(const std::shared_ptr<Link>& link);
  void recover(const std::shared_ptr<Link>& lost, std::size_t candidate, std::size_t round);
  void throw_if_stuck(const TokenError& loss);
  void take_lock_file();
  [[nodiscard]] std::chrono::seconds limit(bool slow) const;

  TokenOptions options_;
  std::mutex mutex_;
  std::vector<Candidate> candidates_;
  std::size_t current_ = 0;
  std::shared_ptr<Link> link_;
  bool was_connected_ = false;
  int lock_file_ = -1;
  std::atomic<std::uint64_t> successes_ = 0;
  std::chrono::steady_clock::time_point quiet_until_;

  /// When each operation that is under way began, oldest first.
  std::list<std::chrono::steady_clock::time_point> under_way_;
  mutable std::mutex under_way_mutex_;
};

}  // namespace ediseal::token::pkcs11

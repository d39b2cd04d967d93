#pragma once

#include <atomic>
#include <chrono>
#include <map>
#include <mutex>

#include "ediseal/engine/base/thread_pool.h"
#include "ediseal/engine/gateway/home_opener.h"
#include "ediseal/engine/gateway/monitor.h"
#include "ediseal/engine/gateway/spool_folders.h"
#include "ediseal/token/token.h"

namespace ediseal {

/// How fast this node may go with each queue. Its lanes share it.
class Pace {
 public:
  static constexpr std::size_t most_files = 128;

  /// How many files of the queue the next batch may take. It is 0 while the queue rests.
  [[nodiscard]] std::size_t allowance(const std::string& queue) const;
  /// A batch has got through `done` of the `taken` files. Since each file is read before it turns
  /// out that it must wait, the next batch takes no more than got through.
  void record(const std::string& queue, std::size_t taken, std::size_t done);
  /// Notes that a queue waits for a partner's certificate, until it moves again. Returns whether
  /// that is news.
  bool park(const std::string& queue);
  [[nodiscard]] bool is_parked(const std::string& queue) const;
  /// A number that grows with each call, so that each batch begins with another queue.
  [[nodiscard]] std::size_t next_turn() { return turns_++; }

 private:
  struct State {
    std::size_t allowance = most_files;
    std::chrono::steady_clock::time_point rests_until;
    bool parked = false;
  };

  mutable std::mutex mutex_;
  std::map<std::string, State> slowed_;
  std::atomic<std::size_t> turns_ = 0;
};

/// What the threads of one gateway share.
struct Workshop {
  std::filesystem::path home;
  Monitor monitor;
  SpoolFolders folders;
  std::shared_ptr<token::Token> token;
  ThreadPool pool;
  /// How many more lanes may take a large file. One lane is always left for the small ones.
  std::atomic<std::ptrdiff_t> room_for_large;
  HomeOpener opener;
  Pace pace;
  std::atomic<bool> stopping = false;

  [[nodiscard]] bool token_hangs() const;
};

}  // namespace ediseal

#pragma once

#include <atomic>
#include <optional>
#include <set>

#include "ediseal/engine/base/error.h"
#include "ediseal/engine/gateway/monitor.h"
#include "ediseal/engine/gateway/spool_folders.h"
#include "ediseal/engine/party/home.h"
#include "ediseal/engine/pki/keyring.h"

namespace ediseal {

/// One thread's share of the gateway's work. It has a connection to the store of its own.
class Lane {
 public:
  Lane(std::filesystem::path home, const SpoolFolders& folders, std::shared_ptr<token::Token> token,
       Monitor& monitor)
      : folder_(std::move(home)), folders_(folders), token_(std::move(token)), monitor_(monitor) {}

  /// Gives each queue that nobody else has a turn, until `stopping`. Returns whether a file was
  /// done. Only a refused PIN is thrown: for all else, work waits.
  bool serve_queues(const std::atomic<bool>& stopping);
  /// Takes the complete files into their queues, unless another node is at it.
  bool take_files();
  /// Has the next turn look for new keys on the token.
  void reload() { reloads_ = true; }

 private:
  /// Runs `step` with a home that is open and up to date. False if the store was lacking.
  bool with_home(const std::function<void()>& step);
  /// False if the queue must wait.
  bool process(const std::string& queue, const QueuedFile& file);
  void exchange(const QueuedFile& file);
  void set_aside(const QueuedFile& file, const Fault& fault);
  void refresh();

  std::filesystem::path folder_;
  const SpoolFolders& folders_;
  std::shared_ptr<token::Token> token_;
  Monitor& monitor_;
  std::unique_ptr<Home> home_;
  std::optional<Keyring> keyring_;
  std::set<std::string> waiting_;  ///< The queues whose trouble this lane has noted.
  std::atomic<bool> reloads_ = false;
};

}  // namespace ediseal

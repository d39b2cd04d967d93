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

  /// Works on each queue that no other lane has claimed, until `stopping`. Returns whether any file
  /// was processed. Only a refused PIN is thrown; after any other fault the work waits for a later
  /// turn.
  bool serve_queues(const std::atomic<bool>& stopping);
  /// Moves the complete files into their queues, unless another node is doing so.
  bool take_files();
  /// Makes the next turn look for new keys on the token.
  void reload() { reloads_ = true; }

 private:
  /// Runs `step` with a home that is open and up to date. Returns false if the store was
  /// unavailable.
  bool with_home(const std::function<void()>& step);
  /// Processes one file. Returns false if its queue must wait.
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

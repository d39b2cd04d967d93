#pragma once

#include <deque>

#include "engine/simulation/credentials.h"

namespace ediseal::simulation {

/// What has happened in one life, a line for each step.
using Trace = std::vector<std::string>;

/// One run of a command, or one file in a queue.
struct Call {
  enum class Kind { send, receive, decide, upkeep };

  Kind kind = Kind::upkeep;
  std::string title;
  std::function<void(Home&, Keyring&, Observer&)> work;
  bool queued = false;
  std::function<void()> on_success;
};

/// A home with the folders around it, and the operator who looks after it. As on the command line,
/// each call opens the home anew.
class Party {
 public:
  Party(std::filesystem::path folder, const Credentials& credentials, const KeyHolder& holder,
        Clock clock, Trace& trace);

  /// Returns whether the home is strict.
  bool create(bool strict, const std::string& partner, const Settings& settings);
  [[nodiscard]] Home open() const { return Home(folder_ / "home", clock_); }

  /// Returns whether the call succeeded. One that a crash has interrupted is kept, to be repeated.
  /// Throws Violation for a failure that is not a reasoned refusal.
  bool run(const Call& call, std::optional<std::size_t> crash_point = {});
  /// Repeats the interrupted calls that `chosen` selects.
  void repeat_interrupted(const std::function<bool(const Call&)>& chosen);
  [[nodiscard]] bool is_interrupted() const { return !interrupted_.empty(); }

  /// Imports a certificate or a revocation notice, and again all that it has learnt before.
  void learn(const CertificatePtr& certificate);

  /// Backups are numbered from 0.
  void back_up();
  [[nodiscard]] std::size_t backups() const { return backups_; }
  /// With `by_copying`, the backup simply takes the place of the store's file. Either way, the
  /// operator recovers the store only when a command says so.
  void restore(std::size_t backup, bool by_copying);

  /// A new name in one of the folders "out" and "delivered".
  [[nodiscard]] std::filesystem::path new_file(const char* folder);
  /// Takes away the files that have appeared in a folder, as transfer software does. Returns them
  /// by name.
  [[nodiscard]] std::map<std::string, std::string> collect(const char* folder) const;

  [[nodiscard]] const KeyHolder& holder() const { return holder_; }
  [[nodiscard]] const CertifiedKey& key() const { return holder_.keys.at(key_); }
  [[nodiscard]] bool has_last_key() const { return key_ + 1 == holder_.keys.size(); }
  void take_next_key();

 private:
  void attempt(const Call& call);
  bool recover_if_needed();
  [[nodiscard]] std::filesystem::path backup_file(std::size_t backup) const {
    return folder_.string() + "-backup-" + std::to_string(backup);
  }

  std::filesystem::path folder_;
  const Credentials& credentials_;
  const KeyHolder& holder_;
  Clock clock_;
  Trace& trace_;
  std::size_t key_ = 0;
  std::size_t backups_ = 0;
  int files_ = 1000;
  Bundle learnt_;
  std::deque<Call> interrupted_;
};

}  // namespace ediseal::simulation

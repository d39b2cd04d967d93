#pragma once

#include <condition_variable>
#include <functional>
#include <map>
#include <memory>
#include <mutex>
#include <optional>
#include <vector>

#include "ediseal/token/pkcs11/key_objects.h"
#include "ediseal/token/pkcs11/login.h"

namespace ediseal::token::pkcs11 {

/// One uninterrupted connection to a token: its pool of sessions, and the key handles that are
/// valid meanwhile. The login belongs to the token, and lasts while the pool keeps a session. After
/// a loss the whole link is dropped, because no call tells a dead session from a live one.
class Link {
 public:
  Link(Slot slot, std::shared_ptr<Login> login, std::size_t most_sessions);

  [[nodiscard]] const Slot& slot() const { return slot_; }
  [[nodiscard]] Login& login() const { return *login_; }

  /// A session for one operation, which returns to the pool when the pointer ends. Waits if all
  /// are in use.
  [[nodiscard]] std::shared_ptr<Session> lease();

  /// Closes the idle sessions, and each other one as it returns.
  void retire();

  /// The token's keys, read once unless `anew`.
  [[nodiscard]] std::vector<KeyObject> keys(const Session& session, bool anew = false);
  /// Throws TokenError if the private half is not on this token.
  [[nodiscard]] KeyObject key(const Session& session, const PublicKey& public_key);

  /// The result of a self-test, which runs once for each `question` unless it throws.
  bool learn(const std::string& question, const std::function<bool()>& test);

  /// Held from Init through the key's PIN to the operation: on some cards any call in between
  /// undoes the authorisation.
  std::shared_mutex exclusive_use;
  bool logged_in = false;  ///< Guarded by the Connection.

 private:
  void give_back(std::unique_ptr<Session> session);

  Slot slot_;
  std::shared_ptr<Login> login_;
  std::mutex mutex_;
  std::condition_variable returned_;
  std::vector<std::unique_ptr<Session>> idle_;
  std::size_t open_ = 0;
  std::size_t most_;
  bool retired_ = false;
  std::optional<std::vector<KeyObject>> keys_;
  std::map<std::string, bool> learned_;
};

}  // namespace ediseal::token::pkcs11

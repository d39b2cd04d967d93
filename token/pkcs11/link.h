#pragma once

#include <atomic>
#include <condition_variable>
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
  Link(Slot slot, std::shared_ptr<Login> login, std::size_t most_sessions, KeyFilter filter);
  Link(const Link&) = delete;
  Link& operator=(const Link&) = delete;
  ~Link();

  [[nodiscard]] const Slot& slot() const { return slot_; }
  [[nodiscard]] Login& login() const { return *login_; }
  [[nodiscard]] const KeyFilter& filter() const { return filter_; }

  /// A session for one operation, which returns to the pool when the pointer ends. Waits if all
  /// are in use.
  [[nodiscard]] std::shared_ptr<Session> lease();

  /// Closes the idle sessions, and each other one as it returns.
  void retire();

  /// The keys that the token's URI admits, usable or not. They are read once, unless `anew`.
  [[nodiscard]] std::vector<KeyObject> keys(const Session& session, bool anew = false);
  /// Finds a private key by its public half. Of several copies, it prefers the one named `name`.
  /// Throws TokenError if there is none on this token.
  [[nodiscard]] KeyObject key(const Session& session, const PublicKey& public_key,
                              const std::string& name = {});
  /// The same for a change, which must not reach another object than the one that is meant. Throws
  /// TokenError unless exactly one has this public half, and `name` if that is not empty.
  [[nodiscard]] KeyObject only_key(const Session& session, const PublicKey& public_key,
                                   const std::string& name = {});
  /// Throws TokenError if the token's URI would hide a new key of this name and ID.
  void check_admitted(const std::string& name, const Bytes& id) const;

  /// Makes a new key pair end with this link, even if the token has stored it.
  void own(const Session& session, const KeyObject& key);
  [[nodiscard]] std::optional<KeyObject> own_key(std::string_view beginning_of_name);
  /// Destroys a private key, and its public key and certificates unless another copy needs them.
  void destroy(const Session& session, const KeyObject& key);

  /// Held from Init through the key's PIN to the operation: on some cards any call in between
  /// undoes the authorisation.
  std::shared_mutex exclusive_use;
  std::atomic<bool> logged_in = false;

 private:
  void log_in_again(const Session& session);
  void give_back(std::unique_ptr<Session> session);
  [[nodiscard]] std::vector<KeyObject> copies(const Session& session, const PublicKey& public_key,
                                              bool anew);
  void destroy_own_keys(const Session& session);

  Slot slot_;
  std::shared_ptr<Login> login_;
  std::mutex mutex_;
  std::condition_variable returned_;
  std::vector<std::unique_ptr<Session>> idle_;
  std::size_t open_ = 0;
  std::size_t most_;
  bool retired_ = false;
  std::optional<std::vector<KeyObject>> keys_;
  KeyFilter filter_;
  std::vector<KeyObject> own_keys_;
};

}  // namespace ediseal::token::pkcs11

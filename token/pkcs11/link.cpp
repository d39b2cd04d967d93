#include "ediseal/token/pkcs11/link.h"

#include <algorithm>
#include <functional>
#include <utility>

namespace ediseal::token::pkcs11 {

Link::Link(Slot slot, std::shared_ptr<Login> login, std::size_t most_sessions, KeyFilter filter)
    : slot_(std::move(slot)),
      login_(std::move(login)),
      most_(std::max<std::size_t>(most_sessions, 1)),
      filter_(std::move(filter)) {
  if (slot_.token.max_sessions != 0) most_ = std::min(most_, slot_.token.max_sessions);
}

Link::~Link() { retire(); }

std::shared_ptr<Session> Link::lease() {
  std::unique_lock lock(mutex_);
  std::unique_ptr<Session> session;
  while (!session) {
    returned_.wait(lock, [this] { return retired_ || !idle_.empty() || open_ < most_; });
    if (retired_) throw TokenError(TokenError::Kind::absent, "the token was lost");
    if (!idle_.empty()) {
      session = std::move(idle_.back());
      idle_.pop_back();
      break;
    }
    ++open_;
    lock.unlock();
    try {
      const std::shared_lock not_now(exclusive_use);
      session =
          std::make_unique<Session>(slot_, [this](const Session& fresh) { log_in_again(fresh); });
    } catch (const CallError& error) {
      lock.lock();
      --open_;
      returned_.notify_all();
      if (error.code() != CKR_SESSION_COUNT || open_ == 0) throw;
      most_ = open_;  // The token has fewer sessions than it stated, so share those that are open.
    }
  }
  return {session.release(), [this](Session* used) { give_back(std::unique_ptr<Session>(used)); }};
}

void Link::log_in_again(const Session& session) {
  if (!logged_in || !slot_.needs_login) return;
  login_->send(PinRole::user, session);
  // The handles of private objects have ended with the last login.
  const std::scoped_lock lock(mutex_);
  keys_.reset();
  for (KeyObject& own : own_keys_) {
    for (const auto handle : session.find(of_class(CKO_PRIVATE_KEY).bytes(CKA_ID, own.id)))
      own.handle = handle;
  }
}

void Link::give_back(std::unique_ptr<Session> session) {
  std::unique_lock lock(mutex_);
  if (!retired_) idle_.push_back(std::exchange(session, nullptr));
  returned_.notify_one();
  lock.unlock();
  if (session) destroy_own_keys(*session);
}

void Link::retire() {
  std::vector<std::unique_ptr<Session>> closing;
  std::unique_lock lock(mutex_);
  retired_ = true;
  closing.swap(idle_);
  returned_.notify_all();
  lock.unlock();
  if (!closing.empty()) destroy_own_keys(*closing.front());
}

std::vector<KeyObject> Link::keys(const Session& session, bool anew) {
  std::unique_lock lock(mutex_);
  if (keys_ && !anew) return *keys_;
  lock.unlock();
  std::vector<KeyObject> found = find_keys(session, filter_);
  lock.lock();
  std::erase_if(found, [this](const KeyObject& key) {
    return std::ranges::any_of(own_keys_, [&](const KeyObject& own) { return own.id == key.id; });
  });
  return keys_.emplace(std::move(found));
}

std::vector<KeyObject> Link::copies(const Session& session, const PublicKey& public_key,
                                    bool anew) {
  const auto is_copy = [&](const KeyObject& key) {
    return key.public_key && key.public_key->identity() == public_key.identity();
  };
  std::unique_lock lock(mutex_);
  for (const KeyObject& own : own_keys_) {
    if (is_copy(own)) return {own};
  }
  lock.unlock();
  std::vector<KeyObject> found = keys(session, anew);
  std::erase_if(found, std::not_fn(is_copy));
  if (!found.empty()) return found;
  if (!anew) return copies(session, public_key, true);
  throw TokenError(TokenError::Kind::failed, "the token " + slot_.token.label + " lacks the key",
                   "a failover token must hold the same keys as the first");
}

KeyObject Link::key(const Session& session, const PublicKey& public_key, const std::string& name) {
  std::vector<KeyObject> found = copies(session, public_key, false);
  const auto named = std::ranges::find(found, name, &KeyObject::name);
  return std::move(named != found.end() ? *named : found.front());
}

KeyObject Link::only_key(const Session& session, const PublicKey& public_key,
                         const std::string& name) {
  std::vector<KeyObject> found = copies(session, public_key, true);
  std::erase_if(found, [&](const KeyObject& key) { return !name.empty() && key.name != name; });
  if (found.size() == 1) return std::move(found.front());
  throw TokenError(TokenError::Kind::usage,
                   "the token " + slot_.token.label + " has " + std::to_string(found.size()) +
                       " objects that could be this key",
                   "add the key's id= to the token's URI");
}

void Link::check_admitted(const std::string& name, const Bytes& id) const {
  if (filter_.admits(name, id)) return;
  throw TokenError(
      TokenError::Kind::usage,
      "the token's URI names another key, so the new key " + name + " could not be used",
      "take object= and id= out of the URI");
}

void Link::own(const Session& session, const KeyObject& key) {
  session.count_objects(1);
  const std::scoped_lock lock(mutex_);
  own_keys_.push_back(key);
}

std::optional<KeyObject> Link::own_key(std::string_view beginning_of_name) {
  const std::scoped_lock lock(mutex_);
  for (const KeyObject& own : own_keys_) {
    if (own.name.starts_with(beginning_of_name)) return own;
  }
  return std::nullopt;
}

void Link::destroy_own_keys(const Session& session) {
  std::unique_lock lock(mutex_);
  const std::vector<KeyObject> ending = std::exchange(own_keys_, {});
  lock.unlock();
  for (const KeyObject& own : ending) {
    try {
      for (const auto object : session.find(Attributes().bytes(CKA_ID, own.id)))
        session.call(EDISEAL_CK(C_DestroyObject), object);
    } catch (const TokenError&) {
      return;  // The token is gone. A key that it has stored shows in its list, under a name that
               // says what it is.
    }
  }
}

void Link::destroy(const Session& session, const KeyObject& key) {
  session.call(EDISEAL_CK(C_DestroyObject), key.handle);
  std::unique_lock lock(mutex_);
  std::erase_if(own_keys_, [&](const KeyObject& own) { return own.handle == key.handle; });
  keys_.reset();
  lock.unlock();
  for (const KeyObject& other : find_keys(session, {})) {
    const bool same_key =
        other.public_key && other.public_key->identity() == key.public_key->identity();
    if (same_key || (!other.public_key && !key.id.empty() && other.id == key.id)) return;
  }
  for (const CK_OBJECT_CLASS kind : {CKO_PUBLIC_KEY, CKO_CERTIFICATE}) {
    for (const auto object : companions(session, key, kind))
      session.call(EDISEAL_CK(C_DestroyObject), object);
  }
}

}  // namespace ediseal::token::pkcs11

#include "ediseal/token/pkcs11/link.h"

#include <algorithm>

namespace ediseal::token::pkcs11 {

Link::Link(Slot slot, std::shared_ptr<Login> login, std::size_t most_sessions)
    : slot_(std::move(slot)),
      login_(std::move(login)),
      most_(std::max<std::size_t>(most_sessions, 1)) {
  if (slot_.token.max_sessions != 0) most_ = std::min(most_, slot_.token.max_sessions);
}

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
      session = std::make_unique<Session>(slot_);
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

void Link::give_back(std::unique_ptr<Session> session) {
  const std::scoped_lock lock(mutex_);
  if (!retired_) idle_.push_back(std::move(session));
  returned_.notify_one();
}

void Link::retire() {
  std::vector<std::unique_ptr<Session>> closing;
  const std::scoped_lock lock(mutex_);
  retired_ = true;
  closing.swap(idle_);
  returned_.notify_all();
}

std::vector<KeyObject> Link::keys(const Session& session, bool anew) {
  std::unique_lock lock(mutex_);
  if (keys_ && !anew) return *keys_;
  lock.unlock();
  std::vector<KeyObject> found = find_keys(session);
  lock.lock();
  return keys_.emplace(std::move(found));
}

KeyObject Link::key(const Session& session, const PublicKey& public_key) {
  for (const bool anew : {false, true}) {
    for (KeyObject& key : keys(session, anew)) {
      if (key.public_key->identity() == public_key.identity()) return std::move(key);
    }
  }
  throw TokenError(TokenError::Kind::failed, "the token " + slot_.token.label + " lacks the key",
                   "a failover token must hold the same keys as the first");
}

bool Link::learn(const std::string& question, const std::function<bool()>& test) {
  std::unique_lock lock(mutex_);
  if (const auto known = learned_.find(question); known != learned_.end()) return known->second;
  lock.unlock();
  const bool answer = test();
  lock.lock();
  return learned_[question] = answer;
}

}  // namespace ediseal::token::pkcs11

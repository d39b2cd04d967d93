#include "ediseal/token/pkcs11/connection.h"

#include <fcntl.h>
#include <sys/file.h>
#include <unistd.h>

#include <algorithm>
#include <system_error>
#include <thread>

#include "ediseal/token/pkcs11/deadline.h"
#include "ediseal/token/pkcs11/softhsm.h"

namespace ediseal::token::pkcs11 {
namespace {

constexpr std::chrono::milliseconds first_pause{100};
constexpr std::size_t most_doublings = 5;
constexpr std::size_t most_fresh_starts = 16;

/// Whether a retry may succeed. Several tokens return CKR_GENERAL_ERROR when they are busy or have
/// lost their state.
bool may_pass(const TokenError& error) {
  const auto* const call = dynamic_cast<const CallError*>(&error);
  return error.kind() == TokenError::Kind::absent ||
         (call != nullptr && call->code() == CKR_GENERAL_ERROR);
}

/// Runs a step of closing or recovery, and ignores its failure.
void attempt_within(std::chrono::seconds limit, std::function<void()> task) {
  try {
    run_within(limit, std::move(task));
  } catch (const TokenError&) {
    return;
  }
}

void check_may_fail_over(Needs needs, std::size_t candidate) {
  if (!needs.repeatable && candidate != 0) {
    throw TokenError(TokenError::Kind::failed,
                     "the token is away, and a change would reach only the failover token",
                     "bring it back; to change the other one, name that with --token");
  }
}

void run_in_session(Link& link, Needs needs,
                    const std::function<void(Link&, const Session&)>& task) {
  const auto session = link.lease();
  std::unique_lock alone(link.exclusive_use, std::defer_lock);
  std::shared_lock shared(link.exclusive_use, std::defer_lock);
  needs.key_pin ? alone.lock() : shared.lock();
  if (needs.key_pin) link.login().throw_if_refused(PinRole::key);
  session->renew_if_spoiled();
  task(link, *session);
}

}  // namespace

Connection::Connection(TokenOptions options, const std::shared_ptr<PinSource>& pins)
    : options_(std::move(options)) {
  options_.failover.insert(options_.failover.begin(), options_.uri);
  for (const std::string& text : options_.failover) {
    const Uri uri = Uri::parse(text);
    candidates_.push_back({uri, std::make_shared<Login>(pins, uri.pin_file), {}});
  }
}

Connection::~Connection() {
  // Closing sessions and finalising are calls too, and can hang like any other.
  if (link_ || was_connected_) {
    attempt_within(limit(false), [link = std::move(link_), all = std::move(candidates_)] {});
  }
  if (lock_file_ >= 0) close(lock_file_);
}

std::chrono::seconds Connection::limit(bool slow) const {
  return slow ? options_.timeout * 10 : options_.timeout;
}

std::chrono::seconds Connection::longest_wait() const {
  const std::scoped_lock lock(under_way_mutex_);
  if (under_way_.empty()) return {};
  return std::chrono::floor<std::chrono::seconds>(std::chrono::steady_clock::now() -
                                                  under_way_.front());
}

void Connection::run_with_recovery(Needs needs, const std::function<Task()>& make_task) {
  std::unique_lock listing(under_way_mutex_);
  const auto place = under_way_.insert(under_way_.end(), std::chrono::steady_clock::now());
  listing.unlock();
  const auto unlist = [&](Connection* /*self*/) {
    const std::scoped_lock lock(under_way_mutex_);
    under_way_.erase(place);
  };
  const std::unique_ptr<Connection, decltype(unlist)> listed(this, unlist);

  std::uint64_t successes = successes_;
  for (std::size_t failures = 0, fresh_starts = 0;; ++failures) {
    std::shared_ptr<Link> link;
    std::size_t candidate = 0;
    bool started = false;
    try {
      link = connect(needs, candidate);
      check_may_fail_over(needs, candidate);
      if (needs.key_pin) link->login().prepare(PinRole::key, link->slot().token);
      started = true;
      const bool waits_for_pinpad = needs.key_pin && link->login().uses_keypad(PinRole::key);
      run_within(limit(needs.slow || waits_for_pinpad),
                 [link, needs, task = make_task()] { run_in_session(*link, needs, task); });
      ++successes_;
      return;
    } catch (const TokenError& error) {
      if (!may_pass(error)) throw;
      // If other threads succeeded while this one paused, this is a new loss, and the count of
      // failures starts again.
      if (std::exchange(successes, successes_) != successes_ && ++fresh_starts <= most_fresh_starts)
        failures = 0;
      const std::size_t round = failures / candidates_.size();
      recover(link, candidate, round);
      if (started && !needs.repeatable) throw;
      if ((failures + 1) % candidates_.size() != 0) continue;
      if (round >= options_.retries) {
        throw_if_stuck(error);
        throw;
      }
      std::this_thread::sleep_for(first_pause * (1U << std::min(round, most_doublings)));
    }
  }
}

std::shared_ptr<Link> Connection::connect(Needs needs, std::size_t& candidate) {
  const std::scoped_lock lock(mutex_);
  candidate = current_;
  if (!link_) {
    std::this_thread::sleep_until(quiet_until_);
    take_lock_file();
    Candidate& wanted = candidates_[current_];
    const auto modules = std::make_shared<Modules>(wanted.modules);
    const auto slot = std::make_shared<Slot>();
    if (modules->empty()) {
      run_within(limit(false), [modules, uri = wanted.uri] { *modules = load_modules(uri); });
      wanted.modules = *modules;
      was_connected_ = true;
    }
    run_within(limit(false),
               [modules, slot, uri = wanted.uri] { *slot = select_slot(*modules, uri); });
    // Bind the URI to this token, so that its PIN never goes to another card. Some makes give all
    // their cards one serial number, so the label is bound too.
    wanted.uri.serial = slot->token.serial;
    wanted.uri.label = slot->token.label;
    link_ =
        std::make_shared<Link>(std::move(*slot), wanted.login, options_.sessions, wanted.uri.keys);
  }
  if (needs.login && !link_->logged_in) {
    try {
      log_in(link_);
    } catch (const TokenError&) {
      // The next attempt reads the token's PIN flags anew.
      attempt_within(limit(false), [link = std::exchange(link_, nullptr)] { link->retire(); });
      throw;
    }
  }
  return link_;
}

void Connection::log_in(const std::shared_ptr<Link>& link) {
  if (link->slot().needs_login) {
    // Open a session first, so that nobody types a PIN for a token that has no session to give.
    run_within(limit(false), [link] { static_cast<void>(link->lease()); });
    link->login().prepare(PinRole::user, link->slot().token);
    run_within(limit(link->slot().token.pinpad), [link] {
      const SoftHsmGuard guard(link->slot().module->spec());
      link->login().send(PinRole::user, *link->lease());
    });
  }
  link->logged_in = true;
}

void Connection::recover(const std::shared_ptr<Link>& lost, std::size_t candidate,
                         std::size_t round) {
  const std::scoped_lock lock(mutex_);
  // Another thread has already dealt with this loss.
  if (link_ != lost || candidate != current_) return;
  link_.reset();
  attempt_within(limit(false), [lost, round, modules = candidates_[current_].modules] {
    if (lost) lost->retire();
    if (round == 0) return;
    for (const auto& module : modules) module->restart(module->generation());
  });
  current_ = (current_ + 1) % candidates_.size();
  // Pause before the next login. A card that is being pulled out is still listed, and may answer as
  // if the PIN were wrong.
  if (candidates_.size() == 1) quiet_until_ = std::chrono::steady_clock::now() + first_pause;
}

void Connection::restart() {
  const std::scoped_lock lock(mutex_);
  attempt_within(limit(false),
                 [old = std::exchange(link_, nullptr), modules = candidates_[current_].modules] {
                   if (old) old->retire();
                   for (const auto& module : modules) module->restart(module->generation());
                 });
}

void Connection::throw_if_stuck(const TokenError& loss) {
  const std::scoped_lock lock(mutex_);
  for (const Candidate& candidate : candidates_) {
    if (std::ranges::none_of(candidate.modules, &Module::stuck)) continue;
    throw TokenError(
        loss.kind(),
        std::string(loss.what()) + ", and a call that is stuck in the module prevents its restart",
        "restart this program");
  }
}

void Connection::take_lock_file() {
  if (options_.lock_file.empty() || lock_file_ >= 0) return;
  lock_file_ = open(options_.lock_file.c_str(), O_RDWR | O_CREAT | O_CLOEXEC, 0644);
  // NFS locks only what is open for writing; elsewhere another user's file may be locked too.
  if (lock_file_ < 0) lock_file_ = open(options_.lock_file.c_str(), O_RDONLY | O_CLOEXEC);
  if (lock_file_ < 0 || flock(lock_file_, LOCK_EX) != 0) {
    throw TokenError(TokenError::Kind::usage, "cannot lock " + options_.lock_file.string() + ": " +
                                                  std::generic_category().message(errno));
  }
}

}  // namespace ediseal::token::pkcs11

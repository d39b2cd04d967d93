#include "ediseal/engine/gateway/workshop.h"

#include <algorithm>
#include <utility>

#include "ediseal/engine/exchange/claim_keeper.h"

namespace ediseal {

std::size_t Pace::allowance(const std::string& queue) const {
  const std::scoped_lock lock(mutex_);
  const auto found = slowed_.find(queue);
  if (found == slowed_.end()) return most_files;
  return std::chrono::steady_clock::now() < found->second.rests_until ? 0 : found->second.allowance;
}

void Pace::record(const std::string& queue, std::size_t taken, std::size_t done) {
  constexpr std::chrono::milliseconds rest{400};
  const std::scoped_lock lock(mutex_);
  State& state = slowed_[queue];
  state.allowance = done == taken ? state.allowance * 2 : std::max<std::size_t>(done, 1);
  if (done == 0)
    state.rests_until = std::chrono::steady_clock::now() + (state.parked ? 3 * rest : rest);
  if (done != 0) state.parked = false;
  if (state.allowance >= most_files) slowed_.erase(queue);
}

bool Pace::park(const std::string& queue) {
  const std::scoped_lock lock(mutex_);
  return !std::exchange(slowed_[queue].parked, true);
}

bool Pace::is_parked(const std::string& queue) const {
  const std::scoped_lock lock(mutex_);
  const auto found = slowed_.find(queue);
  return found != slowed_.end() && found->second.parked;
}

bool Workshop::token_hangs() const { return token->longest_wait() >= ClaimKeeper::token_patience; }

}  // namespace ediseal

#include "ediseal/engine/exchange/claim_keeper.h"

#include <algorithm>

namespace ediseal {

using namespace std::chrono_literals;

ClaimKeeper::~ClaimKeeper() {
  {
    const std::scoped_lock lock(mutex_);
    stopping_ = true;
  }
  stop_.notify_all();
  if (thread_.joinable()) thread_.join();
}

std::shared_ptr<Claim> ClaimKeeper::take(const std::string& name,
                                         std::chrono::milliseconds patience) {
  const auto end = std::chrono::steady_clock::now() + patience;
  std::shared_ptr<Claim> claim;
  for (auto pause = 1ms; !(claim = database_.try_claim(name)); pause = std::min(pause * 2, 8ms)) {
    if (std::chrono::steady_clock::now() >= end) return nullptr;
    std::this_thread::sleep_for(pause);
  }
  const std::scoped_lock lock(mutex_);
  std::erase_if(held_, [](const std::weak_ptr<Claim>& each) { return each.expired(); });
  held_.push_back(claim);
  if (!thread_.joinable()) thread_ = std::thread(&ClaimKeeper::renew_until_stopped, this);
  return claim;
}

void ClaimKeeper::renew_until_stopped() {
  std::unique_lock lock(mutex_);
  while (!stop_.wait_for(lock, Claim::lifetime / 4, [this] { return stopping_; })) {
    if (token_ != nullptr && token_->longest_wait() >= token_patience) continue;
    for (const std::weak_ptr<Claim>& each : held_) {
      if (const auto claim = each.lock()) claim->renew();
    }
  }
}

}  // namespace ediseal

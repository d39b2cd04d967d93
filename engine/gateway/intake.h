#pragma once

#include "ediseal/engine/gateway/home_link.h"

namespace ediseal {

/// Moves the complete files into their queues, unless another node is doing so.
class Intake {
 public:
  explicit Intake(Workshop& workshop) : workshop_(workshop), link_(workshop) {}

  /// Returns whether any file was taken. It may be called often, since it rests as it needs.
  bool take_files();
  /// How long the present call has lasted. Any thread may ask.
  [[nodiscard]] std::chrono::steady_clock::duration busy_for() const;

 private:
  using Clock = std::chrono::steady_clock;

  Workshop& workshop_;
  HomeLink link_;
  Clock::time_point last_look_;
  Clock::time_point rests_until_;
  std::atomic<Clock::time_point> busy_since_ = Clock::time_point::max();
};

}  // namespace ediseal

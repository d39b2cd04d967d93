#include "ediseal/engine/gateway/intake.h"

#include <algorithm>

namespace ediseal {

using namespace std::chrono_literals;

bool Intake::take_files() {
  const Clock::time_point start = Clock::now();
  // With nothing to take, it still looks at the store twice a second, for the sake of /health.
  if (start < rests_until_ || (start < last_look_ + 500ms && !workshop_.folders.has_arrivals()))
    return false;
  last_look_ = start;
  busy_since_ = start;
  std::size_t taken = 0;
  const bool connected = link_.use([&] {
    const auto claim = link_.keeper().take("intake");
    if (!claim) return;
    std::vector<std::string> troubles;
    taken = workshop_.folders.take_complete_files(link_.home().database(), troubles);
    workshop_.monitor.note("spool", troubles.empty() ? "" : troubles.front());
  });
  busy_since_ = Clock::time_point::max();
  // Many files that are not yet complete must not keep a core busy.
  if (taken == 0)
    rests_until_ = Clock::now() +
                   std::min<Clock::duration>(connected ? 8 * (Clock::now() - start) : 1s, 500ms);
  return taken != 0;
}

std::chrono::steady_clock::duration Intake::busy_for() const {
  const Clock::time_point now = Clock::now();
  return now - std::min(now, busy_since_.load());
}

}  // namespace ediseal

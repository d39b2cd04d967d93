#pragma once

#include <optional>
#include <string>

#include "ediseal/engine/exchange/status.h"
#include "ediseal/engine/gateway/monitor.h"

namespace ediseal {

/// All that the gateway shows over HTTP. It has no message content.
struct Snapshot {
  std::string party;
  Time now;
  Vitals vitals;
  std::size_t backlog_in = 0;
  std::size_t backlog_out = 0;
  std::string token;             ///< Its label, once it has answered.
  std::optional<Status> status;  ///< Nothing while the store is away.
};

/// In Prometheus's text format.
[[nodiscard]] std::string metrics_page(const Snapshot& snapshot);
/// HTML without scripts, in which every value from outside is escaped.
[[nodiscard]] std::string status_page(const Snapshot& snapshot);

}  // namespace ediseal

#pragma once

#include <string>

#include "ediseal/engine/gateway/snapshot.h"

namespace ediseal {

/// In Prometheus's text format.
[[nodiscard]] std::string metrics_page(const Snapshot& snapshot);
/// HTML without scripts, in which every value from outside is escaped. With a focus, it is that
/// partner's page.
[[nodiscard]] std::string status_page(const Snapshot& snapshot);
/// The messages in each minute of the last hour, as a section of that page.
[[nodiscard]] std::string traffic_chart(const Snapshot& snapshot);

}  // namespace ediseal

#pragma once

#include <filesystem>
#include <optional>
#include <string>

#include "ediseal/engine/config/config.h"

namespace ediseal {

/// A file that is complete.
struct Arrival {
  std::filesystem::path path;
  std::filesystem::file_time_type time;
  /// The sender and recipient are from the first UNB, and empty if the file has none.
  std::string sender;
  std::string recipient;
};

/// Whether transfer software gives this name to a file that it is still writing.
[[nodiscard]] bool is_passing_name(const std::string& name);

/// Describes the file if it is complete. Returns nothing while it is open for writing, has changed
/// within `settle`, or lacks its end and has changed within `patience`.
[[nodiscard]] std::optional<Arrival> if_complete(const std::filesystem::path& path,
                                                 const GatewayOptions& options);

}  // namespace ediseal

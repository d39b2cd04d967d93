#pragma once

#include <chrono>

#include "ediseal/engine/gateway/spool_folders.h"

namespace ediseal {

/// What the first UNB of a file says, safe to show. All is empty if the file has none.
struct FileLabel {
  std::string partner;
  std::string interchange;
};

[[nodiscard]] FileLabel label_of(const QueuedFile& file);

/// How long ago the file was last written or moved.
[[nodiscard]] std::chrono::duration<double> age_of(const std::filesystem::path& file);

/// A queue, as the page and the metrics show it.
struct QueueView {
  std::string partner;
  Direction direction = Direction::in;
  std::size_t files = 0;
  std::chrono::duration<double> oldest{};
};

[[nodiscard]] std::vector<QueueView> view_queues(const SpoolFolders& folders);

/// The age of the oldest file that has come, and is not yet in a queue.
[[nodiscard]] std::chrono::duration<double> oldest_arrival(const SpoolFolders& folders,
                                                           Direction direction);

}  // namespace ediseal

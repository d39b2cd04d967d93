#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "ediseal/engine/config/config.h"
#include "ediseal/engine/store/database.h"

namespace ediseal {

enum class Direction { out, in };

/// A file that has been taken, and waits in a queue.
struct QueuedFile {
  std::filesystem::path path;
  Direction direction = Direction::in;
  /// The relative path of the file's results in any folder: its subfolder, then its number and its
  /// own name.
  std::filesystem::path name;
};

/// The gateway's spool folders. Each complete file is moved from `outgoing` or `incoming` to the
/// queue for its direction and partner in `work`, under the next number. That fixes the order for
/// every node. The file stays there until all its results are in place.
class SpoolFolders {
 public:
  /// Makes the folders that are missing.
  SpoolFolders(std::filesystem::path root, GatewayOptions options);

  /// Moves complete files into their queues, returns how many, and adds any failures to `troubles`.
  /// The caller must hold a claim that keeps other nodes from doing the same.
  std::size_t take_complete_files(Database& database, std::vector<std::string>& troubles) const;

  [[nodiscard]] std::vector<std::string> queues() const;
  /// The files of a queue, in the order in which they were taken.
  [[nodiscard]] std::vector<QueuedFile> files_in(const std::string& queue) const;
  /// Where a result of `file` goes.
  [[nodiscard]] std::filesystem::path place(const char* folder, const QueuedFile& file) const;
  void set_aside(const QueuedFile& file, const std::string& reason) const;

  /// The number of files that wait, whether they are in a queue yet or not.
  [[nodiscard]] std::size_t backlog(Direction direction) const;
  [[nodiscard]] bool has_backlog() const;
  /// Removes the hidden files that a killed node left long ago, and that no job will hand over.
  void sweep(Database& database) const;

 private:
  [[nodiscard]] std::vector<std::filesystem::path> arrivals(Direction direction) const;

  std::filesystem::path root_;
  GatewayOptions options_;
};

}  // namespace ediseal

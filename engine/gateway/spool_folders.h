#pragma once

#include <filesystem>
#include <map>
#include <string>
#include <vector>

#include "ediseal/engine/config/config.h"
#include "ediseal/engine/store/database.h"
#include "ediseal/engine/store/witness.h"

namespace ediseal {

enum class Direction { out, in };

/// A file that has been taken, and waits in a queue.
struct QueuedFile {
  std::filesystem::path path;
  Direction direction = Direction::in;
  /// The relative path of the file's results in any folder: its subfolder, then its number and its
  /// own name.
  std::filesystem::path name;
  std::string queue;
  std::int64_t number = 0;
};

/// The gateway's spool folders. Each complete file is moved from `outgoing` or `incoming` to the
/// queue for its direction and partner in `work`, under the next number. That fixes the order for
/// every node. The file stays there until all its results are in place.
class SpoolFolders {
 public:
  /// Makes the folders that are missing. Throws Fault if their file system cannot keep our
  /// promises.
  SpoolFolders(std::filesystem::path root, GatewayOptions options);

  /// Moves complete files into their queues, returns how many, and adds any failures to `troubles`.
  /// The caller must hold a claim that keeps other nodes from doing the same.
  std::size_t take_complete_files(Database& database, std::vector<std::string>& troubles) const;

  [[nodiscard]] std::vector<std::string> queues() const;
  /// The first files of a queue, in the order in which they were taken.
  [[nodiscard]] std::vector<QueuedFile> files_in(const std::string& queue, std::size_t most) const;
  /// Where a result of `file` goes, as a canonical path.
  [[nodiscard]] std::filesystem::path place(const char* folder, const QueuedFile& file) const;
  /// The folder in which a result lies until it is complete and committed.
  [[nodiscard]] std::filesystem::path staging_for(const std::filesystem::path& target) const;
  /// Writes why the file is about to be set aside.
  void explain(const QueuedFile& file, const std::string& reason) const;
  void set_aside(const QueuedFile& file) const;

  [[nodiscard]] const std::filesystem::path& root() const { return root_; }
  [[nodiscard]] Witness witness() const { return Witness::of_spool(root_); }

  /// How long the first file of each queue has been in it.
  [[nodiscard]] std::map<std::string, std::chrono::seconds> waiting_times() const;
  [[nodiscard]] bool has_arrivals() const;
  /// The number of files that wait, whether they are in a queue yet or not.
  [[nodiscard]] std::size_t backlog(Direction direction) const;
  [[nodiscard]] bool has_backlog() const;
  /// Removes the staged files that a killed node has left, and that no job will hand over.
  void sweep(Database& database) const;

 private:
  [[nodiscard]] std::vector<std::filesystem::path> arrivals(Direction direction) const;

  std::filesystem::path root_;
  GatewayOptions options_;
};

}  // namespace ediseal

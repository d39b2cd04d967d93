#pragma once

#include <filesystem>
#include <map>
#include <span>
#include <string>
#include <vector>

#include "ediseal/engine/config/config.h"
#include "ediseal/engine/gateway/spool_names.h"
#include "ediseal/engine/store/database.h"
#include "ediseal/engine/store/witness.h"

namespace ediseal {

struct Arrival;

enum class Direction { out, in };

/// A file that has been taken, and waits in a queue.
struct QueuedFile {
  std::filesystem::path path;
  Direction direction = Direction::in;
  /// Its subfolders, then its number and its own name. No other file has this name, and the file
  /// has it under `rejected` and in the log.
  std::filesystem::path name;
  std::string queue;
  std::int64_t number = 0;
  /// The relative path of its other results. SpoolFolders::name_results() sets it.
  std::filesystem::path result_name;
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
  /// Names the results of a batch's files as the setting `names` says, each differently.
  void name_results(std::span<QueuedFile> files) const;
  /// The canonical path of the file's numbered name in `folder`.
  [[nodiscard]] std::filesystem::path place(const char* folder, const QueuedFile& file) const;
  /// The canonical path of the file's result name in `folder`.
  [[nodiscard]] std::filesystem::path result_place(const char* folder,
                                                   const QueuedFile& file) const;
  /// The canonical path in `secured` for a file that has not come through a queue. The number must
  /// be a fresh one from the spool's counter.
  [[nodiscard]] std::filesystem::path secured_path(const SpoolName& name) const;
  /// The folder in which a result lies until it is complete and committed.
  [[nodiscard]] std::filesystem::path staging_for(const std::filesystem::path& target) const;
  /// Writes why the file is about to be set aside.
  void explain(const QueuedFile& file, const std::string& reason) const;
  void set_aside(const QueuedFile& file) const;
  /// Moves the file with this numbered name from `rejected` back to where it arrived, removes its
  /// reasons, and returns its new path. Throws Fault if it is gone, or its first name is taken.
  std::filesystem::path take_back(const std::filesystem::path& name, Direction direction) const;

  [[nodiscard]] const std::filesystem::path& root() const { return root_; }
  [[nodiscard]] Witness witness() const { return Witness::of_spool(root_); }

  /// How long the first file of each queue has been in it.
  [[nodiscard]] std::map<std::string, std::chrono::seconds> waiting_times() const;
  [[nodiscard]] bool has_arrivals() const;
  /// The number of files that wait, whether they are in a queue yet or not.
  [[nodiscard]] std::size_t backlog(Direction direction) const;
  /// Removes the staged files that a killed node has left, and that no job will hand over.
  void sweep(Database& database) const;

  /// The files that have come, and are not yet in a queue.
  [[nodiscard]] std::vector<std::filesystem::path> arrivals(Direction direction) const;
  /// Moves a file to its partner's queue. False if the name is taken.
  [[nodiscard]] bool enqueue(const Arrival& arrival, Direction direction,
                             std::int64_t number) const;
  [[nodiscard]] std::filesystem::path result_name(const SpoolName& name, Direction direction) const;

 private:
  std::filesystem::path root_;
  GatewayOptions options_;
};

}  // namespace ediseal

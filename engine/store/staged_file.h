#pragma once

#include <filesystem>
#include <optional>

#include "ediseal/engine/store/files.h"
#include "ediseal/engine/store/hash_sink.h"

namespace ediseal {

/// A file that is written for `target`, and lies under another name in another folder until it is
/// handed over. So nothing unfinished is ever seen in a folder that transfer software polls. It
/// comes to exist only if something is written to it.
class StagedFile final : public edifact::Sink {
 public:
  /// `staged` must be on the file system of `target`, unless that is a stream.
  StagedFile(std::filesystem::path target, std::filesystem::path staged, Replace replace)
      : target_(std::move(target)), staged_(std::move(staged)), replace_(replace) {}

  void write(std::string_view bytes) override;
  /// Puts the file under its staged name. It is not yet durable.
  void close();
  /// Removes the staged file, for a job that was not committed.
  void discard() noexcept;

  bool makes_folder = false;  ///< The target's folder is made when the file is first written.

  [[nodiscard]] bool is_written() const { return hash_.has_value(); }
  [[nodiscard]] const std::filesystem::path& target() const { return target_; }
  [[nodiscard]] const std::filesystem::path& staged() const { return staged_; }
  [[nodiscard]] Replace replace() const { return replace_; }
  /// The SHA-256 of its bytes, once it is closed.
  [[nodiscard]] const std::string& digest() const { return digest_; }

 private:
  void flush();

  std::filesystem::path target_;
  std::filesystem::path staged_;
  Replace replace_;
  std::optional<HashSink> hash_;
  std::string buffer_;
  std::string digest_;
  Descriptor file_;
  bool nameless_ = false;
};

/// Makes staged files and their names durable. Many share one sync of their file system.
void sync_staged(const std::vector<std::filesystem::path>& files);

/// Gives a staged file its target's name, or copies it to a stream. A staged file that is gone has
/// been handed over before. The caller then syncs the target's folder.
void hand_over(const std::filesystem::path& staged, const std::filesystem::path& target,
               Replace replace);

/// Whether a file can go from one folder to the other in one step.
[[nodiscard]] bool can_rename_between(const std::filesystem::path& from,
                                      const std::filesystem::path& to);

/// Whether what is written to `path` is thrown away, as by /dev/null.
[[nodiscard]] bool discards(const std::filesystem::path& path);

}  // namespace ediseal

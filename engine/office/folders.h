#pragma once

#include <filesystem>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "ediseal/engine/office/settings.h"
#include "ediseal/engine/store/descriptor.h"
#include "ediseal/engine/store/files.h"

namespace ediseal::office {

/// The subfolder that a file is in, in the order of its way through the office.
enum class Stage {
  inbox,    ///< The application has put it there, and may still replace it.
  waiting,  ///< It is ours, and lacks signatures.
  ready,    ///< It has all its signatures, and is about to go to the gateway.
  sent,
  refused,
};

[[nodiscard]] const char* name(Stage stage);

struct OfficeFile {
  Stage stage = Stage::inbox;
  /// Outside the inbox, a mark in the name makes it unique for good: "pay-3fa9c2d1.edi".
  std::string name;

  /// The name that the application gave it.
  [[nodiscard]] std::string given_name() const;
  /// Whether its name was made from `given`.
  [[nodiscard]] bool was_named(const std::string& given) const;
  bool operator==(const OfficeFile&) const = default;
};

struct Refusal {
  std::string by;  ///< As the refusing desk states it. Nothing proves it.
  std::string reason;
  std::string time;
};

/// The folder that the tellers of one office share. Each change is made under one lock, and is one
/// rename that decides it, so a crash at any moment leaves every file in exactly one stage. The
/// lock is never held while a card signs or a person is asked.
class OfficeFolders {
 public:
  /// Throws Fault if `root` is no office.
  explicit OfficeFolders(const std::filesystem::path& root);

  /// Makes an office whose members are the users of the folder's group.
  static void create(const std::filesystem::path& root, const std::filesystem::path& spool,
                     const Settings& terms, Replace replace);

  [[nodiscard]] const std::filesystem::path& root() const { return root_; }
  [[nodiscard]] const OfficeSettings& settings() const { return settings_; }
  /// Reads office.toml again, and returns whether it has changed. Throws Fault while it is not
  /// valid.
  bool refresh();

  /// The files of all stages. Those that are still being written are left out.
  [[nodiscard]] std::vector<OfficeFile> files() const;
  [[nodiscard]] std::filesystem::path path(const OfficeFile& file) const;
  [[nodiscard]] std::optional<Refusal> refusal_of(const OfficeFile& file) const;

  /// Adds a file that waits for signatures.
  OfficeFile add(const std::string& name, const std::string& bytes) const;

  /// Replaces the file's bytes by `after`, and moves it to `waiting` or `ready`. Returns nothing if
  /// it is gone or no longer holds `before`, because someone else was quicker.
  [[nodiscard]] std::optional<OfficeFile> advance(const OfficeFile& file, const std::string& before,
                                                  const std::string& after, Stage stage) const;
  /// Moves it to `refused`, with the same proviso. `before` is null for a file that could not be
  /// read.
  [[nodiscard]] std::optional<OfficeFile> refuse(const OfficeFile& file, const std::string* before,
                                                 const Refusal& refusal) const;

  /// Passes each ready file whose bytes `is_fit` accepts to the gateway, exactly once, and finishes
  /// what a crash has interrupted. Anyone in the office can put a file there, so being ready proves
  /// nothing.
  void hand_over(const std::function<bool(const std::string& bytes)>& is_fit) const;

  /// Writes a file that the other members can read, whatever the umask is. The caller holds the
  /// lock.
  static void write_shared(const std::filesystem::path& path, const std::string& bytes);
  static void make_shared_folder(const std::filesystem::path& folder);
  [[nodiscard]] Descriptor lock() const;

 private:
  [[nodiscard]] bool holds(const OfficeFile& file, const std::string* bytes) const;
  void move(const OfficeFile& from, const OfficeFile& to) const;
  [[nodiscard]] std::filesystem::path staged(const std::string& name) const;
  [[nodiscard]] std::vector<std::string> staged_and_sent() const;

  std::filesystem::path root_;
  std::string settings_text_;
  OfficeSettings settings_;
};

}  // namespace ediseal::office

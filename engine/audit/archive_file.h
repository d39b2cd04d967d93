#pragma once

#include "ediseal/engine/audit/remnants.h"
#include "ediseal/engine/audit/seal.h"
#include "ediseal/engine/store/files.h"

/// An archive is one line, its seal, and then a SQLite store whose SHA-256 the seal states.
namespace ediseal {

/// A private folder in TMPDIR for an archive's store. It goes with this object.
class ArchiveFolder {
 public:
  ArchiveFolder();
  ArchiveFolder(const ArchiveFolder&) = delete;
  ArchiveFolder& operator=(const ArchiveFolder&) = delete;
  ~ArchiveFolder();

  [[nodiscard]] std::filesystem::path store() const { return path_ / "archive.sqlite"; }

 private:
  std::filesystem::path path_;
};

/// Whether `file` is a regular file that begins like an archive.
[[nodiscard]] bool is_archive(const std::filesystem::path& file);

/// The seal of an archive, with its signature verified. Whether its signer is to be believed is for
/// the caller to ask. Throws Fault.
[[nodiscard]] Seal read_archive_seal(const std::filesystem::path& file);

/// An archive's entries, in a copy, so that the file itself is never written to.
class OpenArchive {
 public:
  /// Throws Fault unless the content is that which `seal` states, before SQLite reads any of it.
  OpenArchive(const std::filesystem::path& file, Seal seal);

  [[nodiscard]] Database& database() { return *database_; }
  [[nodiscard]] EntryRange range() const { return {seal_.number("first"), seal_.number("entry")}; }

  /// Throws Fault unless the entries form the chain that the seal states.
  void check_chain();
  [[nodiscard]] ExportedEvidence export_evidence(const Entry& message);

 private:
  std::string name_;
  Seal seal_;
  ArchiveFolder folder_;
  std::unique_ptr<Database> database_;
};

}  // namespace ediseal

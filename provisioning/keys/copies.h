#pragma once

#include <filesystem>
#include <functional>
#include <memory>
#include <variant>

#include "ediseal/engine/store/files.h"
#include "ediseal/provisioning/keys/backup_file.h"

namespace ediseal::provisioning {

/// Copying a private key, always under wrapping. A copy that is there already is left as it is, so
/// an interrupted run can simply be repeated.

using TokenPtr = std::shared_ptr<token::Token>;

/// Where the backups of a key go.
struct Backups {
  std::vector<TokenPtr> tokens;
  std::vector<std::filesystem::path> files;   ///< Copies of one backup file.
  std::vector<std::filesystem::path> shares;  ///< One for each custodian.
  std::uint8_t threshold = 0;
  /// The token on which one backup file is turned into another, with new shares.
  TokenPtr workbench;
  /// Called before a share is written, if it is set.
  std::function<void(const std::filesystem::path&)> before_share;
  /// If it is set, it gives each share to its custodian, and returns what the custodian then has.
  /// `shares` then only says how many there are.
  std::function<KeyShare(const KeyShare&, const std::string& heading)> hand_out;

  [[nodiscard]] std::size_t count() const { return tokens.size() + files.size(); }
};

/// 94W demands two backups beside the working copy ("Pravidla pro uložení tajných klíčů", on
/// storing secret keys).
inline constexpr std::size_t demanded_backups = 2;

/// A backup that has been opened.
class KeySource {
 public:
  /// Throws Fault if the token has no such key, or may not export it.
  KeySource(TokenPtr token, const std::string& name);
  KeySource(BackupFile file, std::vector<KeyShare> shares);

  [[nodiscard]] const token::KeyRecord& record() const { return file_.record; }
  /// Unwraps the key on `target` and makes a test signature with it, but stores nothing.
  void prove_on(token::Token& target) const { transfer(target, std::nullopt); }
  /// Copies the key to `target`. If that token has it already, it only proves the backup there, and
  /// returns false.
  bool copy_to(token::Token& target, token::KeyRights rights) const;
  /// Makes the backups. A backup on a token cannot sign or decipher; it can only be copied.
  void back_up(const Backups& backups, const std::string& owner) const;

 private:
  void transfer(token::Token& target, std::optional<token::KeyRights> rights) const;
  /// Calls `use` with each of the file's wrappings and its AES key, until a token takes one.
  void with_any_wrapped(
      const std::function<void(const token::WrappedKey&, const token::Secret&)>& use) const;
  [[nodiscard]] BackupFile wrap_for_file(token::Custody& custody,
                                         const token::Secret& file_key) const;
  void write_files(const Backups& backups, const std::string& owner) const;
  [[nodiscard]] BackupFile split(const Backups& backups, const std::string& owner) const;

  TokenPtr token_;
  BackupFile file_;
  token::Secret file_key_;
};

/// Throws Fault for what would stop the backups half-way. `key` is null if it is yet to be made.
void check_backups(const Backups& backups, token::Token* working, const std::string& name,
                   const token::PublicKeyPtr& key);

/// Throws Fault if the token has several keys of this name, or one that cannot be used.
[[nodiscard]] std::optional<token::StoredKey> stored_key(token::Token& token,
                                                         const std::string& name);
/// Reads a share from a file. Errors name the file.
[[nodiscard]] KeyShare load_share(const std::filesystem::path& path);
/// With a `key_name`, it throws Fault for the backup of another key.
[[nodiscard]] BackupFile load_backup_file(const std::filesystem::path& path,
                                          const std::string& key_name = {});

}  // namespace ediseal::provisioning

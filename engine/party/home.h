#pragma once

#include <filesystem>
#include <memory>
#include <string>

#include "ediseal/engine/config/config.h"
#include "ediseal/engine/pki/trust.h"
#include "ediseal/engine/store/database.h"

namespace ediseal {

/// One party's state: a folder with ediseal.toml and the store.
class Home {
 public:
  /// Throws Fault if the folder is no home.
  explicit Home(const std::filesystem::path& folder, Clock clock = system_time);

  /// Opens a home under the given settings. The first refresh() tries ediseal.toml.
  [[nodiscard]] static Home with_settings(const std::filesystem::path& folder, Config config);

  /// Makes a home without a folder, whose store ends with it. It is only for signing and verifying,
  /// and its token must be named by a full URI.
  [[nodiscard]] static Home in_memory(Config config);

  /// Makes a home. With `config.soft` it makes the token too, under the PINs that `pins` gives.
  /// Replacing changes the party's own settings, and keeps its partners, store and token.
  static void create(const std::filesystem::path& folder, Config config, token::PinSource& pins,
                     Replace replace = Replace::no);

  /// Opens a home's store even if it is missing or damaged, for a backup to be restored into it. A
  /// damaged file is kept under another name.
  [[nodiscard]] static std::unique_ptr<Database> open_for_restoring(
      const std::filesystem::path& folder);

  /// Whether `folder` holds a home.
  [[nodiscard]] static bool is_at(const std::filesystem::path& folder);

  /// Under root, gives the files of the home's own SoftHSM to the home's owner. SoftHSM makes them
  /// private to whoever runs it, so a program calls this when it is done with the token.
  static void leave_to_owner(const std::filesystem::path& folder);

  /// Whether `file` is the configuration, the store or the token of any home.
  [[nodiscard]] static bool owns(const std::filesystem::path& file);

  /// EDISEAL_HOME, else "ediseal" in the XDG data folder.
  [[nodiscard]] static std::filesystem::path default_folder();

  [[nodiscard]] const std::filesystem::path& folder() const { return folder_; }
  [[nodiscard]] bool is_in_memory() const { return folder_.empty(); }
  [[nodiscard]] const Config& config() const { return config_; }
  [[nodiscard]] Database& database() { return *database_; }
  [[nodiscard]] Trust& trust() { return *trust_; }
  [[nodiscard]] Time now() const { return clock_(); }

  /// The number of threads for operations that use the token: one for each session.
  [[nodiscard]] std::size_t token_threads() const { return config_.token.sessions; }

  /// Loads what other processes have changed: partners, certificates and revocations. Returns
  /// whether anything had changed. If ediseal.toml does not load, it throws once and keeps the old
  /// settings.
  bool refresh();
  /// False while ediseal.toml does not load.
  [[nodiscard]] bool config_is_current() const { return config_is_current_; }
  /// Moves a SQLite store to PostgreSQL, and returns the number of journal entries.
  std::int64_t move_store(const std::string& url);

  /// Writes a partner's settings to ediseal.toml, under the partner's address in UNB.
  void add_partner(const std::string& address, const Settings& settings,
                   Replace replace = Replace::no);
  /// Sets the values in `changes`, returns the settings in `unset` to their defaults, and keeps all
  /// else of the partner's table.
  void change_partner(const std::string& address, const Settings& changes,
                      const std::vector<std::string>& unset = {});
  void remove_partner(const std::string& address);

  /// Sets the home's `signing-key`, and journals it. With an empty name, the newest key signs.
  void use_signing_key(const std::string& name);

  /// Opens the home's token, or the token that `uri` names.
  [[nodiscard]] std::shared_ptr<token::Token> open_token(
      const std::shared_ptr<token::PinSource>& pins, const std::string& uri = {}) const;

  /// Completes a token URI. In a home with its own SoftHSM2, a URI that names no module refers to
  /// that SoftHSM2.
  [[nodiscard]] std::string complete_uri(const std::string& uri) const;

  /// Whether the token, or one to fail over to, is there now. It neither waits nor needs a PIN.
  [[nodiscard]] bool token_is_present() const;
  /// A URI that selects every token of the module that the home's token is in.
  [[nodiscard]] std::string module_uri() const;

 private:
  Home() = default;
  void connect();
  /// Takes in a partner's table from the file, and journals it.
  void note_partner(const std::string& address);

  std::filesystem::path folder_;
  Clock clock_;
  std::filesystem::file_time_type config_time_ = std::filesystem::file_time_type::max();
  Config config_;
  bool config_is_current_ = true;
  std::int64_t trust_changes_ = -1;
  std::unique_ptr<Database> database_;
  std::unique_ptr<Trust> trust_;
};

/// Throws Fault unless `id` can stand in a certificate as a party's identity (0511).
void check_party_id(const std::string& id);

}  // namespace ediseal

#pragma once

#include <algorithm>
#include <filesystem>
#include <string>
#include <vector>

#include "ediseal/engine/config/agreement.h"
#include "ediseal/engine/store/files.h"
#include "ediseal/token/open.h"

namespace ediseal {

/// The version of ediseal.toml that this program writes.
inline constexpr std::int64_t config_version = 1;

/// How the gateway names a file's results.
enum class ResultNames {
  numbered,  ///< The file's number stands before its name.
  keep,      ///< The name stays as it is, unless it is still taken.
  oftp,      ///< The name is unique, and within OFTP's length and character set.
};

struct GatewayOptions {
  std::filesystem::path spool = "spool";  ///< Relative to the home.
  std::string listen = "127.0.0.1:8735";  ///< Or "off".
  std::size_t lanes = 4;                  ///< How many files are worked on at once.
  std::chrono::seconds settle{1};         ///< How long a file must be unchanged before it is taken.
  std::chrono::seconds patience{300};     ///< The wait for a file whose interchange lacks its end.
  ResultNames names = ResultNames::numbered;
  bool notices = true;  ///< Whether the application is told what becomes of its messages.
};

enum class Strangers { serve, refuse };

/// What ediseal.toml says.
struct Config {
  std::string id;                      ///< Our identity in certificates.
  std::vector<std::string> addresses;  ///< Our identifications in UNB, besides `id`.
  token::TokenOptions token;           ///< With no URI in a home that only verifies.
  bool soft = false;                   ///< The token is a SoftHSM2 token inside the home.
  PartnerTable partners;
  std::string store_url;  ///< A PostgreSQL URL. If it is empty, the store is SQLite in the home.
  GatewayOptions gateway;
  bool strict = false;  ///< Protections that would stop a lax script are on by default.
  /// What becomes of addresses without a partner's table; if it is not set, `strict` decides.
  std::optional<Strangers> strangers;
  /// The key that signs while its certificate is valid. If it is empty, the newest does.
  std::string signing_key;

  [[nodiscard]] bool refuses_strangers() const {
    return strangers ? *strangers == Strangers::refuse : strict;
  }
  /// Whether a party in UNB, decoded for display, is this home's.
  [[nodiscard]] bool is_ours(const edifact::Address& party) const {
    return party.id == id ||
           std::any_of(addresses.begin(), addresses.end(),
                       [&](const std::string& own) { return address_means(own, party); });
  }
  [[nodiscard]] bool is_our_address(const std::string& address) const {
    return address == id ||
           std::find(addresses.begin(), addresses.end(), address) != addresses.end();
  }
};

/// Throws Fault, naming the line, for anything that it does not understand.
[[nodiscard]] Config read_config(const std::filesystem::path& path);
/// The same for the file's text.
[[nodiscard]] Config parse_config(const std::string& text, const std::filesystem::path& path);

class TomlTable;
/// The value of one partner setting in a table. Throws Fault, naming the line, if it is not valid.
[[nodiscard]] std::string read_partner_setting(const TomlTable& table, const std::string& key);

/// Writes the party's own settings and its token's URI. All else in an existing file stays.
void write_config(const std::filesystem::path& path, const Config& config);

/// Adds a partner to the file, and leaves its other lines and comments as they are.
void write_partner(const std::filesystem::path& path, const std::string& address,
                   const Settings& settings, Replace replace);

/// Names the store, and leaves the other lines as they are.
void write_store_url(const std::filesystem::path& path, const std::string& url);

/// Names the home's signing key, or removes the setting if `name` is empty.
void write_signing_key(const std::filesystem::path& path, const std::string& name);

/// Sets the values in `changes` and removes the keys in `unset`. The table's other lines stay.
void change_partner(const std::filesystem::path& path, const std::string& address,
                    const Settings& changes, const std::vector<std::string>& unset);

/// Removes a partner's table from the file.
void erase_partner(const std::filesystem::path& path, const std::string& address);

}  // namespace ediseal

#pragma once

#include <algorithm>
#include <filesystem>
#include <string>
#include <vector>

#include "ediseal/engine/agreement.h"
#include "ediseal/engine/store/files.h"
#include "ediseal/token/open.h"

namespace ediseal {

/// What ediseal.toml says.
struct Config {
  std::string id;                      ///< Our identity in certificates.
  std::vector<std::string> addresses;  ///< Our identifications in UNB, besides `id`.
  token::TokenOptions token;           ///< With no URI in a home that only verifies.
  bool soft = false;                   ///< The token is a SoftHSM2 token inside the home.
  PartnerTable partners;

  [[nodiscard]] bool is_our_address(const std::string& address) const {
    return address == id ||
           std::find(addresses.begin(), addresses.end(), address) != addresses.end();
  }
};

/// Throws Fault, naming the line, for anything that it does not understand.
[[nodiscard]] Config read_config(const std::filesystem::path& path);

/// Writes the party's own settings. The partners of an existing file stay.
void write_config(const std::filesystem::path& path, const Config& config);

/// Adds a partner to the file, and leaves its other lines and comments as they are.
void write_partner(const std::filesystem::path& path, const std::string& address,
                   const Settings& settings, Replace replace);

}  // namespace ediseal

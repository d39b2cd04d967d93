#pragma once

#include <filesystem>

#include "ediseal/engine/config/agreement.h"

namespace ediseal::office {

/// What office.toml says.
struct OfficeSettings {
  std::filesystem::path outgoing;  ///< The gateway's folders.
  std::filesystem::path notices;
  /// Who must sign for us. These are the settings that a bank has for us as its partner, such as
  /// `signers` and `min-rights`.
  Settings terms;
  /// The terms that differ for some recipients, by the address of the home's table for each.
  PartnerTable by_recipient;

  /// What the recipient, with whom we have `agreement`, demands of our signatures.
  [[nodiscard]] Agreement demands(const Config& home, const Agreement& agreement) const;
};

/// Throws Fault, naming the line, for anything that it does not understand. A relative path in the
/// file starts at the file's folder.
[[nodiscard]] OfficeSettings read_office_settings(const std::filesystem::path& file);

/// The text of a new office.toml.
[[nodiscard]] std::string office_settings_text(const std::filesystem::path& spool,
                                               const Settings& terms);

/// The names of the partner settings that can stand among the terms.
[[nodiscard]] const std::vector<std::string_view>& term_names();

}  // namespace ediseal::office

#pragma once

#include <optional>
#include <string>
#include <vector>

#include "ediseal/token/token.h"

namespace ediseal::token::pkcs11 {

/// How to load and start a module.
struct ModuleSpec {
  std::string path;
  std::string init_args;
  std::string softhsm_conf;

  bool operator==(const ModuleSpec&) const = default;
};

/// The parts of an RFC 7512 URI that select a token. An empty one matches anything.
struct Uri {
  /// Throws TokenError for a malformed URI, and for one that holds a PIN.
  static Uri parse(const std::string& text);

  /// The modules to search: the one named, or all that p11-kit has registered.
  [[nodiscard]] std::vector<ModuleSpec> modules() const;
  [[nodiscard]] bool matches(const TokenInfo& token) const;

  std::string selector;  ///< The URI without its query, for messages.
  std::string label;
  std::string manufacturer;
  std::string model;
  std::string serial;
  std::string slot_description;
  std::optional<unsigned long> slot_id;
  std::string module_name;
  ModuleSpec module;
  std::string pin_file;
};

/// A URI that selects exactly this token.
[[nodiscard]] std::string uri_of(const TokenInfo& token, const ModuleSpec& module);

/// A fixed-width text field. The standard pads with blanks; some tokens pad with NULs.
template <class Field>
std::string trimmed(const Field& field) {
  std::string text(std::begin(field), std::end(field));
  text = text.substr(0, text.find('\0'));
  return text.erase(text.find_last_not_of(' ') + 1);
}

}  // namespace ediseal::token::pkcs11

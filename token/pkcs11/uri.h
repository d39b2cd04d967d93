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

/// An attribute of a URI. One that is absent matches anything, and an empty one only what is empty.
using Wanted = std::optional<std::string>;

inline bool fits(const Wanted& wanted, const std::string& found) {
  return !wanted || *wanted == found;
}

/// The keys that a URI names by `object` and `id`.
struct KeyFilter {
  Wanted label;
  std::optional<Bytes> id;

  [[nodiscard]] bool admits(const std::string& key_label, const Bytes& key_id) const {
    return fits(label, key_label) && (!id || *id == key_id);
  }
};

/// The parts of an RFC 7512 URI.
struct Uri {
  /// Throws TokenError for a malformed URI, for one that holds a PIN, and for an attribute that we
  /// cannot honour.
  static Uri parse(const std::string& text);

  /// The modules to search: the one named, or all that p11-kit has registered.
  [[nodiscard]] std::vector<ModuleSpec> modules() const;
  [[nodiscard]] bool matches(const TokenInfo& token) const;

  std::string selector;  ///< The URI without its query, for messages.
  Wanted label;
  Wanted manufacturer;
  Wanted model;
  Wanted serial;
  Wanted slot_description;
  Wanted slot_manufacturer;
  Wanted library_manufacturer;
  Wanted library_description;
  Wanted library_version;
  KeyFilter keys;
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

#pragma once

#include <string>

/// The names of the notes that an X.509 CA keeps in its store.
namespace ediseal::provisioning::notes {

/// Where its delta lists are.
inline constexpr const char* delta_address = "ca delta address";

/// The number of a key's last full list, and then a line for each entry in it.
inline std::string full_list(const std::string& key_name) { return "ca full list " + key_name; }

/// A subordinate CA's certificate tells how the CA above it works. These two tell where the lists
/// of its own key are, and the setting for the hash that the key signs with.
inline std::string list_address(const std::string& key_name) { return "ca address " + key_name; }
inline std::string hash(const std::string& key_name) { return "ca hash " + key_name; }

}  // namespace ediseal::provisioning::notes

#include "ediseal/token/pkcs11/uri.h"

#include <fmt/format.h>
#include <p11-kit/p11-kit.h>
#include <p11-kit/uri.h>

#include <cctype>
#include <cstdlib>
#include <set>

#include "ediseal/token/open.h"

namespace ediseal::token {
namespace {

std::string percent_encoded(std::string_view value, std::string_view allowed) {
  std::string out;
  for (const char c : value) {
    const auto byte = static_cast<unsigned char>(c);
    const bool plain =
        (byte < 0x80 && std::isalnum(byte) != 0) || allowed.find(c) != std::string_view::npos;
    out += plain ? std::string(1, c) : fmt::format("%{:02X}", byte);
  }
  return out;
}

std::string or_empty(const char* text) { return text != nullptr ? text : ""; }

/// Takes over a string that p11-kit allocated.
std::string adopted(char* text) {
  const std::unique_ptr<char, decltype(&std::free)> owner(text, std::free);
  return or_empty(text);
}

/// p11-kit leaves an absent field zero, and fills an empty one with blanks.
template <class Field>
pkcs11::Wanted wanted_in(const Field& field) {
  return field[0] == 0 ? std::nullopt : std::optional(pkcs11::trimmed(field));
}

std::optional<Bytes> object_attribute(P11KitUri* uri, CK_ATTRIBUTE_TYPE type) {
  const CK_ATTRIBUTE* const attribute = p11_kit_uri_get_attribute(uri, type);
  if (attribute == nullptr) return std::nullopt;
  return to_bytes({static_cast<const std::uint8_t*>(attribute->pValue), attribute->ulValueLen});
}

/// Refuses what p11-kit's parser would pass over: an attribute that is given twice, a type other
/// than a private key, and a query that is not ours.
void check_attributes(std::string_view text) {
  const std::set<std::string_view> queries{"module-path", "module-name", "pin-source",
                                           "pinfile",     "x-init-args", "x-softhsm-conf"};
  const auto refuse = [](const std::string& cause) {
    throw TokenError(TokenError::Kind::usage, "the token's URI " + cause,
                     "`ediseal token list` prints the URIs of the tokens present; add object=LABEL "
                     "to name one key");
  };
  std::set<std::string_view> seen;
  const std::size_t query = std::min(text.find('?'), text.size());
  for (std::size_t begin = text.find(':') + 1, end = 0; begin < text.size(); begin = end + 1) {
    end = std::min(text.find_first_of(begin <= query ? ";?" : "&", begin), text.size());
    const std::string_view attribute = text.substr(begin, end - begin);
    const std::string_view name = attribute.substr(0, attribute.find('='));
    if (name.empty()) continue;
    const std::string shown = percent_encoded(name, "-_");
    if (!seen.insert(name).second) refuse("has the attribute " + shown + " twice");
    if (begin > query && !queries.contains(name))
      refuse("has the attribute " + shown + " after its \"?\", which ediseal does not know");
    if ((name == "type" || name == "object-type" || name == "objecttype") &&
        !attribute.ends_with("=private"))
      refuse("names an object that is no private key");
  }
}

std::vector<std::string> registered_modules(const std::string& name) {
  std::vector<std::string> paths;
  p11_kit_be_quiet();
  auto** const modules = p11_kit_modules_load(nullptr, 0);
  if (modules == nullptr) return paths;
  for (auto** module = modules; *module != nullptr; ++module) {
    // The trust module holds the system's CA list, and never a key.
    const bool trust = (p11_kit_module_get_flags(*module) & P11_KIT_MODULE_TRUSTED) != 0;
    const std::string path = adopted(p11_kit_module_get_filename(*module));
    const bool named = name == adopted(p11_kit_module_get_name(*module)) ||
                       name == std::filesystem::path(path).stem();
    if (!path.empty() && (name.empty() ? !trust : named)) paths.push_back(path);
  }
  p11_kit_modules_release(modules);
  return paths;
}

}  // namespace

std::string with_query(std::string uri, std::string_view name, std::string_view value) {
  uri += uri.find('?') == std::string::npos ? '?' : '&';
  return uri.append(name).append("=").append(percent_encoded(value, "-._/"));
}

void check_uri(const std::string& uri) { static_cast<void>(pkcs11::Uri::parse(uri)); }

namespace pkcs11 {

Uri Uri::parse(const std::string& text) {
  // No error message here quotes the URI, because it may hold a PIN.
  if (text.find("pin-value") != std::string::npos) {
    throw TokenError(TokenError::Kind::usage, "the token's URI holds a PIN (pin-value)",
                     "put the PIN into a file, and name that with pin-source or --pin-file");
  }
  const std::unique_ptr<P11KitUri, decltype(&p11_kit_uri_free)> parsed(p11_kit_uri_new(),
                                                                       p11_kit_uri_free);
  const int result = p11_kit_uri_parse(text.c_str(), P11_KIT_URI_FOR_ANY, parsed.get());
  if (result != P11_KIT_URI_OK || p11_kit_uri_any_unrecognized(parsed.get()) != 0) {
    throw TokenError(TokenError::Kind::usage,
                     "the token's URI is malformed: " +
                         (result != P11_KIT_URI_OK ? or_empty(p11_kit_uri_message(result))
                                                   : "an attribute is unknown or too long"),
                     "it looks like pkcs11:token=LABEL?module-path=/path/to/module.so; "
                     "`ediseal token list` prints the URIs of the tokens present");
  }
  check_attributes(text);
  const auto* const token = p11_kit_uri_get_token_info(parsed.get());
  Uri uri;
  uri.selector = text.substr(0, text.find('?'));
  uri.label = wanted_in(token->label);
  uri.manufacturer = wanted_in(token->manufacturerID);
  uri.model = wanted_in(token->model);
  uri.serial = wanted_in(token->serialNumber);
  uri.slot_description = wanted_in(p11_kit_uri_get_slot_info(parsed.get())->slotDescription);
  uri.slot_manufacturer = wanted_in(p11_kit_uri_get_slot_info(parsed.get())->manufacturerID);
  const auto* const library = p11_kit_uri_get_module_info(parsed.get());
  uri.library_manufacturer = wanted_in(library->manufacturerID);
  uri.library_description = wanted_in(library->libraryDescription);
  if (const auto [major, minor] = library->libraryVersion; major != 0xFF)
    uri.library_version = fmt::format("{}.{}", major, minor);
  if (const auto label = object_attribute(parsed.get(), CKA_LABEL))
    uri.keys.label = trimmed(*label);
  uri.keys.id = object_attribute(parsed.get(), CKA_ID);
  if (const auto slot = p11_kit_uri_get_slot_id(parsed.get()); slot != ~0UL) uri.slot_id = slot;
  uri.module_name = or_empty(p11_kit_uri_get_module_name(parsed.get()));
  uri.module = {or_empty(p11_kit_uri_get_module_path(parsed.get())),
                or_empty(p11_kit_uri_get_vendor_query(parsed.get(), "x-init-args")),
                or_empty(p11_kit_uri_get_vendor_query(parsed.get(), "x-softhsm-conf"))};
  uri.pin_file = or_empty(p11_kit_uri_get_pin_source(parsed.get()));
  if (uri.pin_file.starts_with("file:")) {
    uri.pin_file.erase(0, uri.pin_file.starts_with("file://") ? 7 : 5);
  }
  return uri;
}

std::vector<ModuleSpec> Uri::modules() const {
  if (!module.path.empty()) return {module};
  std::vector<ModuleSpec> specs;
  for (const std::string& path : registered_modules(module_name)) {
    specs.push_back({path, module.init_args, module.softhsm_conf});
  }
  return specs;
}

bool Uri::matches(const TokenInfo& token) const {
  return fits(label, token.label) && fits(manufacturer, token.manufacturer) &&
         fits(model, token.model) && fits(serial, token.serial);
}

std::string uri_of(const TokenInfo& token, const ModuleSpec& module) {
  std::string uri = "pkcs11:token=" + percent_encoded(token.label, "-._");
  if (!token.serial.empty()) uri += ";serial=" + percent_encoded(token.serial, "-._");
  uri = with_query(uri, "module-path", module.path);
  if (!module.init_args.empty()) uri = with_query(uri, "x-init-args", module.init_args);
  if (!module.softhsm_conf.empty()) uri = with_query(uri, "x-softhsm-conf", module.softhsm_conf);
  return uri;
}

}  // namespace pkcs11
}  // namespace ediseal::token

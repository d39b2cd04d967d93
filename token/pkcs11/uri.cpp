#include "ediseal/token/pkcs11/uri.h"

#include <fmt/format.h>
#include <p11-kit/p11-kit.h>
#include <p11-kit/uri.h>

#include <cctype>
#include <cstdlib>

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
  const auto* const token = p11_kit_uri_get_token_info(parsed.get());
  Uri uri;
  uri.selector = text.substr(0, text.find('?'));
  uri.label = trimmed(token->label);
  uri.manufacturer = trimmed(token->manufacturerID);
  uri.model = trimmed(token->model);
  uri.serial = trimmed(token->serialNumber);
  uri.slot_description = trimmed(p11_kit_uri_get_slot_info(parsed.get())->slotDescription);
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
  const auto fits = [](const std::string& wanted, const std::string& found) {
    return wanted.empty() || wanted == found;
  };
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

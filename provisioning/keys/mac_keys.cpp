#include "ediseal/provisioning/keys/mac_keys.h"

#include <fmt/format.h>
#include <algorithm>
#include <functional>

#include "ediseal/edifact/charset.h"
#include "ediseal/engine/base/error.h"
#include "ediseal/engine/base/json_file.h"
#include "ediseal/engine/cipher/cipher.h"
#include "ediseal/engine/store/journal.h"
#include "ediseal/provisioning/keys/share_file.h"
#include "ediseal/token/host/cipher.h"

namespace ediseal::provisioning {
namespace {

constexpr const char* mac_key_format = "ediseal-mac-key";

void check_mac_key_name(const std::string& name) {
  if (!name.empty() && edifact::is_plain(name, 35)) return;
  throw Fault(Fault::Kind::usage, "the name of a MAC key has 1 to 35 ASCII characters");
}

void note_mac_key(Home& home, const std::string& deed, const token::SecretKey& key) {
  Journal(home.database())
      .event(home.now(), fmt::format("{} the MAC key {}, check value {}", deed, key.name,
                                     to_hex(key.check_value)));
}

}  // namespace

std::string generate_mac_key(Home& home, Keyring& keyring, const std::string& name,
                             token::Mac algorithm, const std::string& partner) {
  check_mac_key_name(name);
  const auto entry = home.config().partners.find(partner);
  const CertificatePtr recipient = recipient_certificate(
      home.trust(),
      agreement_in(home.config(), partner,
                   entry != home.config().partners.end() ? entry->second : Settings{}),
      home.now());
  const token::SecretKey key =
      keyring.token().custody().generate_secret(name, algorithm, recipient->facts().key);
  note_mac_key(home, "generated, for " + partner + ",", key);
  Json json = new_json_file(mac_key_format);
  json.update({{"from", home.config().id},
               {"key", name},
               {"algorithm", mac_setting(algorithm)},
               {"check", to_base64(as_text(key.check_value))},
               {"certificate", recipient->fingerprint()},
               {"wrapped", to_base64(as_text(key.transported))}});
  return json.dump(2) + "\n";
}

token::SecretKey import_mac_key(Home& home, Keyring& keyring, std::string_view file) {
  token::SecretKey key;
  std::vector<CertificatePtr> ours;
  read_json_file(file, mac_key_format, [&](const Json& json) {
    key = {json.at("key").get<std::string>(), choose_mac(json.at("algorithm").get<std::string>()),
           to_bytes(as_bytes(from_base64(json.at("check")))),
           to_bytes(as_bytes(from_base64(json.at("wrapped"))))};
    ours = home.trust().store().by_fingerprint(
        edifact::display(json.at("certificate").get<std::string>()));
  });
  check_mac_key_name(key.name);
  if (ours.empty() || !keyring.key_of(*ours.front()))
    throw Fault(Fault::Kind::usage,
                "the key is wrapped for a certificate whose key is not on this token");
  if (!keyring.token().custody().receive_secret(key, ours.front()->facts().key))
    throw Fault(Fault::Kind::security,
                "the key does not have the check value that the file states");
  note_mac_key(home, "imported", key);
  return key;
}

token::Secret read_component(const token::Secret& text, token::Mac algorithm) {
  token::Secret value(key_size(algorithm));
  if (read_digits(text, "the component", value) == 2 * value.size()) return value;
  throw Fault(Fault::Kind::input, fmt::format("a component for {} has {} hexadecimal digits",
                                              mac_setting(algorithm), 2 * value.size()));
}

void load_mac_key(Home& home, Keyring& keyring, const token::SecretKey& key,
                  const std::vector<token::Secret>& components) {
  check_mac_key_name(key.name);
  if (components.size() < 2)
    throw Fault(Fault::Kind::usage, "a key needs two or more components, so that nobody knows it");
  token::Secret value(key_size(key.algorithm));
  for (const token::Secret& component : components) {
    if (std::ranges::count(components, component) > 1)
      throw Fault(Fault::Kind::usage, "one component is given twice");
    std::ranges::transform(value.expose(), component.expose(), value.expose().begin(),
                           std::bit_xor());
  }
  if (key.algorithm == token::Mac::iso_8731) token::set_des_parity(value);
  if (!keyring.token().custody().load_secret(key, value))
    throw Fault(Fault::Kind::security, "the components do not make a key with that check value",
                "one is mistyped or missing; nothing was stored");
  note_mac_key(home, fmt::format("loaded, from {} components,", components.size()), key);
}

}  // namespace ediseal::provisioning

#include <fmt/format.h>

#include "ediseal/edifact/charset.h"
#include "ediseal/edifact/filter.h"
#include "ediseal/engine/cli/render.h"
#include "ediseal/engine/cli/terminal.h"
#include "ediseal/provisioning/cli/keys/commands.h"
#include "ediseal/provisioning/keys/mac_keys.h"

namespace ediseal::cli {
namespace {

token::Mac mac_wanted(const Call& call) { return choose_mac(call.value("--mac", "hmac-sha256")); }

Json mac_json(const token::SecretKey& key) {
  return {{"name", edifact::display(key.name)},
          {"algorithm", mac_setting(key.algorithm)},
          {"check_value", to_hex(key.check_value)}};
}

void report_mac_key(Call& call, const token::SecretKey& key) {
  call.set("key", mac_json(key));
  call.say(fmt::format("stored the {} key {}, with the check value {}", mac_setting(key.algorithm),
                       key.name, to_hex(key.check_value)));
}

std::string file_fingerprint(const std::string& text) {
  return to_hex(token::digest(token::Hash::sha256, text).value);
}

void run_mac_generate(Call& call) {
  OutputFile file(call.value("--output"), call.replace());
  const std::string text = provisioning::generate_mac_key(
      call.home(), call.keyring(), call.value("NAME"), mac_wanted(call), call.value("--for"));
  file.write(text);
  file.commit();
  call.set("fingerprint", file_fingerprint(text));
  call.say(fmt::format("made the key {}, and wrote it to {}, wrapped for {}\nfingerprint: {}",
                       call.value("NAME"), call.value("--output"), call.value("--for"),
                       file_fingerprint(text)));
}

void run_mac_import(Call& call) {
  call.reading(call.value("FILE"), [&] {
    const std::string text = read_file(call.value("FILE"));
    if (file_fingerprint(text) != normalise_fingerprint(call.value("--fingerprint")))
      throw Fault(Fault::Kind::security, "the file does not have that fingerprint");
    report_mac_key(call, provisioning::import_mac_key(call.home(), call.keyring(), text));
  });
}

void run_mac_load(Call& call) {
  const auto check = decode(edifact::Filter::hex, call.value("--check"));
  if (!check || check->size() != 3)
    throw Fault(Fault::Kind::usage, "--check takes six hexadecimal digits");
  const token::SecretKey key{call.value("NAME"), mac_wanted(call), *check};
  std::vector<token::Secret> components;
  for (const std::string& path : call.values("--component")) {
    call.reading(path, [&] {
      components.push_back(provisioning::read_component(
          token::read_secret_file(path, "the component"), key.algorithm));
    });
  }
  while (std::ssize(components) < call.number("--custodians", 2, 2, 9) && attended()) {
    components.push_back(provisioning::read_component(
        ask_secret(fmt::format("Custodian {}, type your component: ", components.size() + 1)),
        key.algorithm));
  }
  provisioning::load_mac_key(call.home(), call.keyring(), key, components);
  report_mac_key(call, key);
}

void run_mac_list(Call& call) {
  std::vector<Json> keys;
  for (const token::SecretKey& key : call.keyring().token().custody().secrets())
    keys.push_back(mac_json(key));
  report_list(call, "keys", keys, {"name", "algorithm", "check_value"});
}

void run_mac_destroy(Call& call) {
  require_consent(call.has("--yes"), "Destroy the MAC key " + call.value("NAME") + ", for good?");
  if (!call.keyring().token().custody().destroy_secret(call.value("NAME")))
    throw Fault(Fault::Kind::usage, "the token has no MAC key " + call.value("NAME"));
  call.say("destroyed " + call.value("NAME"));
}

}  // namespace

Command mac_command() {
  const Option name = argument("NAME", "The key's name, which both partners use");
  const Option algorithm =
      option("--mac", "MAC", "The MAC algorithm: hmac-sha256 (default) or iso8731");
  return {
      .name = "mac",
      .summary =
          "Manage the secret keys that you share with partners for message authentication codes "
          "(MACs)",
      .commands = {
          {"generate",
           "Make a MAC key, and write a copy that only the partner can decipher",
           {name, algorithm, option("--for", "ADDRESS", "The partner").mandatory(),
            output("FILE", "The file with the enciphered key")},
           {"ediseal-keys mac generate MAC1 --for BANK -o mac1.json"},
           run_mac_generate},
          {"import",
           "Import a MAC key that a partner has enciphered for you",
           {argument("FILE", "The file with the enciphered key"),
            option("--fingerprint", "SHA256",
                   "The file's fingerprint, which the partner gave you through another channel")
                .mandatory()},
           {"ediseal-keys mac import mac1.json --fingerprint 9f86d0..."},
           run_mac_import},
          {"load",
           "Assemble a MAC key from the components that its custodians hold",
           {name, algorithm, option("--check", "DIGITS", "The key's check value").mandatory(),
            option("--component", "FILE", "A component, in hexadecimal (default: ask)").repeated(),
            option("--custodians", "N", "How many custodians type a component (default: 2)")},
           {"ediseal-keys mac load MAC1 --mac iso8731 --check D5D44F --custodians 3"},
           run_mac_load},
          {"list",
           "List the keys, with their check values",
           {},
           {"ediseal-keys mac list"},
           run_mac_list},
          {"destroy",
           "Destroy a key",
           {name, flag("--yes", "Do not ask")},
           {"ediseal-keys mac destroy MAC1"},
           run_mac_destroy}}};
}

}  // namespace ediseal::cli

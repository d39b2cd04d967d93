#include "ediseal/edifact/charset.h"

#include <fmt/format.h>
#include "ediseal/engine/cli/commands/commands.h"
#include "ediseal/engine/cli/render.h"
#include "ediseal/engine/party/token_check.h"

namespace ediseal::cli {
namespace {

std::string token_state(const token::TokenInfo& token) {
  if (!token.initialised) return "blank";
  if (token.pin_locked) return "PIN locked";
  if (token.pin_final_try) return "one PIN try left";
  return token.pin_tried ? "a wrong PIN was tried" : "ready";
}

/// Every token of the home's module; without a home, of the modules registered with p11-kit.
std::string tokens_to_list(Call& call) {
  if (call.has("--token")) return call.value("--token");
  if (!Home::is_at(call.home_folder())) return "pkcs11:";
  return call.home().module_uri();
}

void run_token_list(Call& call) {
  std::vector<Json> tokens;
  for (const token::TokenInfo& token : token::list_tokens(tokens_to_list(call))) {
    tokens.push_back({{"label", edifact::display(token.label)},
                      {"manufacturer", edifact::display(token.manufacturer)},
                      {"model", edifact::display(token.model)},
                      {"serial", edifact::display(token.serial)},
                      {"state", token_state(token)},
                      {"pinpad", token.pinpad},
                      {"uri", token.uri}});
  }
  report_list(call, "tokens", tokens, {"label", "model", "state", "uri"});
}

void report_abilities(Call& call, const std::string& kind, const std::vector<Ability>& abilities) {
  for (const Ability& ability : abilities) {
    Json json{{kind, ability.name},
              {"works", ability.works},
              {"advice", ability.advice},
              {"tested", ability.tested}};
    if (ability.largest != 0) json["largest"] = ability.largest;
    if (kind == "suite") json["session_keys"] = ability.session_keys;
    call.append(kind + "s", json);
    std::string verdict = ability.works ? "yes" : "NO";
    if (!ability.tested) verdict = "not tested";
    if (!ability.session_keys.empty())
      verdict += ", with session keys on the " + ability.session_keys;
    call.say(fmt::format("{:<17} {}",
                         kind == "operation" ? ability.name : kind + " " + ability.name, verdict));
    if (!ability.advice.empty()) call.say("    " + ability.advice);
  }
}

void run_token_check(Call& call) {
  const bool homeless = call.has("--token") && !Home::is_at(call.home_folder());
  const auto token = homeless ? token::open_token({.uri = call.value("--token")}, call.pins())
                              : call.keyring().shared_token();
  const TokenCheck check =
      call.has("--own-keys") ? check_token_with_own_keys(*token) : check_token(*token);
  call.set("label", edifact::display(check.token.label));
  call.set("keys", check.keys);
  call.say(edifact::display(fmt::format("token {} ({}, {})", check.token.label,
                                        check.token.manufacturer, check.token.model)));
  for (const std::string& key : check.keys) call.say("tried with the key " + key);
  report_abilities(call, "profile", check.profiles);
  report_abilities(call, "suite", check.suites);
  report_abilities(call, "operation", check.operations);
  for (const token::UnusableKey& key : check.unusable)
    call.warn(edifact::display("the key " + key.name + " cannot be used: " + key.reason));
}

}  // namespace

Command token_command() {
  return {
      .name = "token",
      .summary = "Look at PKCS#11 tokens",
      .commands = {
          {"list",
           "List the tokens that are present, with their URIs; this needs no PIN",
           {option("--token", "URI",
                   "List only the tokens that match this URI (default: all tokens of the home's "
                   "PKCS#11 module)")},
           {"ediseal token list",
            "ediseal token list --token 'pkcs11:?module-path=/opt/hsm/libp11.so'"},
           run_token_list},
          {"check",
           "Find out which profiles and tasks a token supports, by trying them with temporary keys",
           {option("--token", "URI", "The token (default: the home's)"),
            flag("--own-keys", "Make no temporary key pair, and skip the tests that need one")},
           {"ediseal token check",
            "ediseal token check --token 'pkcs11:token=Teller?module-name=opensc'"},
           run_token_check}}};
}

}  // namespace ediseal::cli

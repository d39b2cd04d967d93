#include "ediseal/edifact/charset.h"
#include "ediseal/engine/cli/commands/commands.h"
#include "ediseal/engine/cli/render.h"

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

}  // namespace

Command token_command() {
  return {.name = "token",
          .summary = "Look at PKCS#11 tokens",
          .commands = {{"list",
                        "List the tokens present, with their URIs; needs no PIN",
                        {option("--token", "URI",
                                "List those that match (default: all of the home's module)")},
                        {"ediseal token list",
                         "ediseal token list --token 'pkcs11:?module-path=/opt/hsm/libp11.so'"},
                        run_token_list}}};
}

}  // namespace ediseal::cli

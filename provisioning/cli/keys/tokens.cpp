#include "ediseal/edifact/charset.h"
#include "ediseal/engine/cli/pins.h"
#include "ediseal/provisioning/cli/keys/commands.h"
#include "ediseal/token/administration.h"

namespace ediseal::cli {
namespace {

/// These commands need no home if they are given a whole URI.
std::string uri_for(Call& call) {
  if (call.has("--token") && !Home::is_at(call.home_folder())) return call.value("--token");
  const std::string uri = call.value("--token", call.home().config().token.uri);
  if (uri.empty())
    throw Fault(Fault::Kind::usage, "this home has no token", "name one with --token");
  return call.home().complete_uri(uri);
}

token::Secret ask_new_pin(const Call& call) {
  return new_pin(call.value("--new-pin-file"), "new PIN", "--new-pin-file");
}

void report_token(Call& call, const std::string& deed, const token::TokenInfo& token) {
  call.set("token", token.uri);
  call.say(deed + " the token " + edifact::display(token.label));
}

void run_init_token(Call& call) {
  const std::string uri = call.has("--token") ? uri_for(call) : call.home().module_uri();
  const token::Secret officer =
      new_pin(call.value("--so-pin-file"), "security officer's PIN", "--so-pin-file");
  const token::TokenInfo made =
      token::initialise_token(uri, call.value("LABEL"), officer, ask_new_pin(call));
  report_token(call, "initialised", made);
  call.say(made.uri);
}

void run_change_pin(Call& call) {
  report_token(call, "changed the PIN of",
               token::change_pin(uri_for(call), call.pins(), [&] { return ask_new_pin(call); }));
}

void run_unblock_pin(Call& call) {
  report_token(call, "set a new PIN on",
               token::unblock_pin(uri_for(call), call.pins(), [&] { return ask_new_pin(call); }));
}

}  // namespace

std::vector<Command> token_commands() {
  const Option fresh =
      option("--new-pin-file", "FILE", "The new PIN, of 8 or more characters (default: ask)");
  const Option officer =
      option("--so-pin-file", "FILE", "The security officer's PIN (default: ask)");
  return {{"init-token",
           "Initialise a blank token; a token that is in use is never erased",
           {argument("LABEL", "The label to give the token"),
            option("--token", "URI",
                   "Where the blank token is (default: in the PKCS#11 module of the home's token)"),
            officer, fresh},
           {"ediseal-keys init-token BACKUP_A",
            "ediseal-keys init-token TELLER_07 --token 'pkcs11:?module-name=opensc'"},
           run_init_token},
          {"change-pin",
           "Change the token's PIN",
           {token_option(), fresh},
           {"ediseal-keys change-pin"},
           run_change_pin},
          {"unblock-pin",
           "Unblock a token and give it a new PIN, using the security officer's PIN",
           {token_option(), officer, fresh},
           {"ediseal-keys unblock-pin"},
           run_unblock_pin}};
}

}  // namespace ediseal::cli

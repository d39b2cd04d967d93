#include <algorithm>
#include <array>

#include "ediseal/engine/cli/call.h"
#include "ediseal/engine/cli/commands/commands.h"
#include "ediseal/engine/cli/pins.h"

namespace ediseal::cli {
namespace {

/// The PINs for a new token. If no file gives the security officer's PIN, the user's PIN is used
/// for both.
class NewPins final : public token::PinSource {
 public:
  explicit NewPins(const Call& call) : call_(call) {}

  token::Secret pin(const token::PinRequest& request) override {
    if (request.role == token::PinRole::officer && call_.has("--so-pin-file")) {
      return token::read_pin_file(call_.value("--so-pin-file"));
    }
    if (!user_)
      user_ = new_pin(call_.pin_file(), "new token's PIN", "--pin-file or EDISEAL_PIN_FILE");
    return user_->clone();
  }

 private:
  const Call& call_;
  std::optional<token::Secret> user_;
};

void run_init(Call& call) {
  const std::array kinds{call.has("--token"), call.has("--soft"), call.has("--no-token")};
  if (std::ranges::count(kinds, true) != 1) {
    throw Fault(Fault::Kind::usage, "give one of --token, --soft and --no-token",
                "`ediseal token list` prints the URIs of the tokens present");
  }
  NewPins pins(call);
  Home::create(call.home_folder(),
               {.id = call.value("--id"),
                .addresses = call.values("--address"),
                .token = {.uri = call.value("--token"), .second_uri = call.value("--second-token")},
                .soft = call.has("--soft"),
                .store_url = call.value("--store"),
                .strict = call.has("--strict")},
               pins, call.replace());
  const Home& home = call.home();
  const std::string& uri = home.config().token.uri;
  call.set("home", home.folder().string());
  call.set("id", home.config().id);
  call.set("token", uri.empty() ? uri : home.complete_uri(uri));
  call.say("made the home of " + home.config().id + " in " + call.home_folder().string() +
           (call.has("--soft") ? ", with a SoftHSM2 token inside" : ""));
}

}  // namespace

Command init_command() {
  return {
      "init",
      "Make a home, the folder that holds your settings, certificates and journal",
      {option("--id", "ID", "Your ID, as it appears in your certificates").mandatory(),
       option("--address", "ADDRESS",
              "Your address in the interchange header (UNB), if it differs from your ID")
           .repeated(),
       option("--token", "URI",
              "The card or HSM that holds your keys, as a PKCS#11 URI; see `ediseal token list`"),
       option("--second-token", "URI",
              "A second token whose keys are used too, for a card that appears as two tokens"),
       flag("--soft",
            "Make a software token (SoftHSM2) inside the home; its PIN needs 8 or more characters"),
       option("--so-pin-file", "FILE",
              "With --soft, read the security officer's PIN from this file (default: the same as "
              "the user's PIN)"),
       option("--store", "URL",
              "Keep the home's data in this PostgreSQL database, which several machines can share"),
       flag("--strict", "Turn on the protections that are off by default; see `ediseal check`"),
       flag("--no-token", "Make a home without a token, which can verify but cannot sign")},
      {"ediseal init --id BANK --soft --strict",
       "ediseal init --id BANK --strict --token 'pkcs11:token=Teller?module-name=opensc'"},
      run_init};
}

}  // namespace ediseal::cli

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
      "Make a party's home",
      {option("--id", "ID", "The party's identity in certificates").mandatory(),
       option("--address", "ADDRESS", "Its identification in UNB, if that is not the ID")
           .repeated(),
       option("--token", "URI", "The token with its keys, as an RFC 7512 URI"),
       option("--second-token", "URI",
              "A second token with keys, for a card that shows itself as two"),
       flag("--soft", "Make a SoftHSM2 token inside the home; its PIN has 8 or more characters"),
       option("--so-pin-file", "FILE",
              "With --soft, the security officer's PIN (default: the user's)"),
       option("--store", "URL", "Keep the store in this PostgreSQL database, as other nodes may"),
       flag("--strict", "Turn on the protections that are off by default; see `ediseal check`"),
       flag("--no-token", "A home that only verifies")},
      {"ediseal init --id BANK --soft --strict",
       "ediseal init --id BANK --strict --token 'pkcs11:token=Teller?module-name=opensc'"},
      run_init};
}

}  // namespace ediseal::cli

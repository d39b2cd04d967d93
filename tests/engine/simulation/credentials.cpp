#include "engine/simulation/credentials.h"

#include "ediseal/provisioning/ca/authority.h"
#include "ediseal/token/administration.h"

namespace ediseal::simulation {

Credentials::Credentials(const std::filesystem::path& folder) {
  create_directories(folder);
  write_file(folder / "pin", "correct-horse", Replace::yes);
  pins = std::make_shared<token::PinFile>(folder / "pin");
  Home::create(folder / "ca", {.id = "CA", .soft = true}, *pins);
  Home home(folder / "ca", [] { return first_day - std::chrono::days(1); });

  // A process has one SoftHSM2, so all tokens lie in the CA's. They are made before any is opened.
  const token::Secret pin = pins->pin({token::PinRole::user, "CA"});
  for (const char* label : {"payer", "bank", "teller"})
    static_cast<void>(token::initialise_token(home.complete_uri("pkcs11:"), label, pin, pin));

  Keyring keyring(home.open_token(pins), home.trust());
  provisioning::Authority authority(home, keyring);
  root = authority.initialise({"ROOT"});
  for (const char* id : {"PAYER", "BANK"}) authority.enrol({id, id});

  const auto equip = [&](const std::string& id, const std::string& label, const std::string& person,
                         const std::vector<int>& lifetimes) {
    KeyHolder holder{id, home.open_token(pins, "pkcs11:token=" + label)};
    for (const int days : lifetimes) {
      const std::string name = label + std::to_string(days);
      const Request request{
          id, name, {id, "", person}, {true, true}, holder.token->generate({name})->public_key()};
      CertifiedKey key{name, authority.issue(request, {.days = days})};
      if (days != lifetimes.back())
        key.notice =
            authority.revoke(key.certificate->reference(), reason_named("compromised")).notice;
      holder.keys.push_back(key);
    }
    return holder;
  };
  payer = equip("PAYER", "payer", "", {20, 45, 3000});
  bank = equip("BANK", "bank", "", {60, 3000});
  teller = equip("PAYER", "teller", "Anna", {3000});
}

}  // namespace ediseal::simulation

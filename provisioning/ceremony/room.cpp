#include "ediseal/provisioning/ceremony/room.h"

#include <fmt/format.h>

#include "ediseal/engine/base/error.h"
#include "ediseal/token/open.h"

namespace ediseal::provisioning {

void check_owner(const PlannedHome& planned, const Config& config) {
  if (config.id != planned.id)
    throw Fault(Fault::Kind::usage,
                fmt::format("{} is the home of {}", planned.path.string(), config.id));
}

void Room::call_for(const std::string& token) {
  const PlannedToken& planned = plan_.tokens.at(token);
  if (called_.insert(token).second)
    attendant_.call(planned.custodian, "present the token " + planned.label);
}

TokenPtr Room::token(const std::string& name) {
  call_for(name);
  TokenPtr& open = tokens_[name];
  if (!open) open = token::open_token({.uri = plan_.tokens.at(name).uri()}, attendant_.pins(name));
  return open;
}

Home& Room::home(const std::string& name) {
  const PlannedHome& planned = plan_.homes.at(name);
  Home& home = homes_.try_emplace(name, planned.path).first->second;
  check_owner(planned, home.config());
  return home;
}

std::unique_ptr<Keyring> Room::keyring(const std::string& home) {
  return std::make_unique<Keyring>(token(plan_.homes.at(home).token), this->home(home).trust());
}

}  // namespace ediseal::provisioning

#include "ediseal/provisioning/ceremony/room.h"

#include <fmt/format.h>

#include "ediseal/engine/base/error.h"
#include "ediseal/token/error.h"
#include "ediseal/token/open.h"

namespace ediseal::provisioning {
namespace {

/// Calls a token's custodian before each prompt, so that nobody gives a PIN to another's token.
class CalledPins final : public token::PinSource {
 public:
  CalledPins(Room& room, std::string token)
      : room_(room), token_(std::move(token)), pins_(room.attendant().pins(token_)) {}

  token::Secret pin(const token::PinRequest& request) override {
    if (attended(request.role)) room_.call_for(token_);
    return pins_->pin(request);
  }
  [[nodiscard]] bool attended(token::PinRole role) const override { return pins_->attended(role); }
  void use_pinpad(const token::PinRequest& request) override {
    room_.call_for(token_);
    pins_->use_pinpad(request);
  }

 private:
  Room& room_;
  std::string token_;
  std::shared_ptr<token::PinSource> pins_;
};

/// Whether the custodian may try again. A PIN from a file would only be refused once more.
bool is_slip(const std::exception& error, const token::PinSource& pins, const std::string& uri) {
  const bool uri_has_pin = uri.find("pin-source=") != std::string::npos;
  const auto* of_token = dynamic_cast<const token::TokenError*>(&error);
  return (pins.attended(token::PinRole::user) && !uri_has_pin) ||
         (of_token != nullptr && of_token->kind() == token::TokenError::Kind::absent);
}

}  // namespace

void check_owner(const PlannedHome& planned, const Config& config) {
  if (config.id != planned.id)
    throw Fault(Fault::Kind::usage,
                fmt::format("{} is the home of {}", planned.path.string(), config.id));
}

void Room::call(const std::string& who, const std::string& what) {
  last_called_.clear();
  attendant_.call(who, what);
  if (attendant_.witnessed()) answered_.push_back(who);
}

void Room::call_for(const std::string& token) {
  if (last_called_ == token) return;
  const PlannedToken& planned = plan_.tokens.at(token);
  call(planned.custodian, "present the token " + planned.label);
  last_called_ = token;
}

void Room::with_token(const std::string& token, const std::function<void()>& attempt) {
  for (;;) {
    call_for(token);
    try {
      attempt();
      return;
    } catch (const std::exception& error) {
      if (!attendant_.witnessed() ||
          !is_slip(error, *attendant_.pins(token), plan_.tokens.at(token).uri()))
        throw;
      attendant_.advise(error.what());
      last_called_.clear();
    }
  }
}

TokenPtr Room::token(const std::string& name) {
  if (tokens_.contains(name)) return tokens_.at(name);
  with_token(name, [&] {
    const TokenPtr opened = token::open_token({.uri = plan_.tokens.at(name).uri()},
                                              std::make_shared<CalledPins>(*this, name));
    if (attendant_.witnessed()) static_cast<void>(opened->custody().list());  // It logs in.
    tokens_[name] = opened;
  });
  return tokens_.at(name);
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

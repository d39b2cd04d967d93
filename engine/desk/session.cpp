#include "ediseal/engine/desk/session.h"

#include "ediseal/edifact/charset.h"
#include "ediseal/engine/party/process.h"

namespace ediseal::desk {

std::string CardState::holder() const {
  if (certificates.valid.empty() && certificates.invalid.empty())
    return edifact::display(info.label);
  const Identity& owner =
      (certificates.valid.empty() ? certificates.invalid.front().first : certificates.valid.front())
          ->facts()
          .owner;
  return owner.person.empty() ? owner.describe() : owner.person;
}

void Session::open_office(const std::filesystem::path& folder) {
  office_ = std::make_unique<office::Office>(home_, folder);
}

CardState Session::look_at_card() {
  constexpr std::chrono::seconds certificates_kept_for{20};
  CardState card{.now = home_.now()};
  try {
    if (home_.config().token.uri.empty()) throw Fault(Fault::Kind::usage, "this home has no token");
    if (!watch_) watch_.emplace(card_uri());
    std::vector<token::TokenInfo> tokens = watch_->tokens();
    std::erase_if(tokens, [](const token::TokenInfo& each) { return !each.initialised; });
    if (tokens.empty()) return card_ = card;
    card.info = tokens.front();
    if (card_.present && card_.info.uri == card.info.uri &&
        card.now - certificates_read_ < certificates_kept_for) {
      card.certificates = card_.certificates;
    } else {
      home_.trust().forget();
      Keyring keyring(home_.open_token(nullptr), home_.trust());
      card.certificates = office::read_card(home_, keyring);
      certificates_read_ = card.now;
    }
    card.present = true;
  } catch (const std::exception& error) {
    const auto* const of_token = dynamic_cast<const token::TokenError*>(&error);
    if (of_token == nullptr || of_token->kind() != token::TokenError::Kind::absent)
      card.trouble = edifact::display(error.what());
  }
  return card_ = card;
}

office::Listing Session::list() { return office_ ? office_->list() : office::Listing(); }

ReviewPtr Session::review(const office::OfficeFile& file) {
  return std::make_shared<const office::Review>(office_->review(file));
}

ReviewPtr Session::review(const std::filesystem::path& path) {
  if (!office_) home_.refresh();
  return std::make_shared<const office::Review>(office::review_path(path, home_, settings()));
}

office::OfficeFile Session::sign(const office::OfficeFile& file, const office::Review& shown,
                                 const std::shared_ptr<token::PinSource>& pins) {
  Keyring keyring(home_.open_token(pins), home_.trust());
  return office_->sign(file, shown, keyring);
}

void Session::sign_into(const std::filesystem::path& target, const office::Review& shown,
                        const std::shared_ptr<token::PinSource>& pins) {
  if (Home::owns(target)) throw Fault(Fault::Kind::usage, target.string() + " is part of a home");
  // The dialog has asked before replacing a file. A place that cannot be written fails before the
  // PIN.
  OutputFile file(target, Replace::yes);
  Keyring keyring(home_.open_token(pins), home_.trust());
  file.write(office::sign_reviewed(shown, home_, keyring, settings()));
  file.commit();
}

office::OfficeFile Session::send(const office::OfficeFile& file, const office::Review& shown) {
  return office_->send(file, shown);
}

office::OfficeFile Session::refuse(const office::OfficeFile& file, const office::Review& shown,
                                   const std::string& reason) {
  return office_->refuse(
      file, shown, card_.present ? card_.holder() + " (" + user_name() + ")" : user_name(), reason);
}

office::OfficeFile Session::add(const std::string& name, const office::Review& shown) {
  return office_->folders().add(name, shown.bytes);
}

void Session::change_pin(const std::shared_ptr<token::PinSource>& pins,
                         const token::NewPin& new_pin) {
  token::change_pin(card_uri(), pins, new_pin);
}

const office::OfficeSettings* Session::settings() const {
  return office_ ? &office_->folders().settings() : nullptr;
}

}  // namespace ediseal::desk

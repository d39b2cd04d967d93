#include "ediseal/engine/config/agreement.h"

#include <algorithm>
#include <array>
#include <sstream>

#include "ediseal/edifact/charset.h"
#include "ediseal/engine/base/error.h"
#include "ediseal/engine/config/config.h"

namespace ediseal {

namespace {

constexpr std::array<std::string_view, 7> signing_terms{
    "service-characters", "profile", "algorithm", "hash", "padding", "min-key-bits", "time-zone"};

/// Returns the settings for a UNB address. No signature covers UNB, so a sender could put its ID
/// there in place of its address to escape its settings. A partner's demands therefore apply to its
/// ID too, but with the default profile and algorithms, as for any unknown address.
Settings settings_for(const std::string& address, const PartnerTable& partners) {
  if (const auto own = partners.find(address); own != partners.end()) return own->second;
  for (const auto& [other, settings] : partners) {
    const auto id = settings.find("id");
    if (id == settings.end() || id->second != address) continue;
    Settings demands = settings;
    for (const char* term : {"profile", "algorithm", "hash", "padding"}) demands.erase(term);
    return demands;
  }
  return {};
}

}  // namespace

std::string format_settings(const Settings& settings) {
  std::string text;
  for (const auto& [name, value] : settings)
    text.append(name).append("=").append(value).append("\n");
  return text;
}

Settings parse_settings(const std::string& text) {
  Settings settings;
  std::istringstream lines(text);
  for (std::string name, value; std::getline(lines, name, '=') && std::getline(lines, value);)
    settings[name] = value;
  return settings;
}

Agreement make_agreement(const std::string& address, const Settings& settings, int syntax_version) {
  for (const auto& [name, value] : settings) {
    if (std::ranges::find(known_settings(), name, &Setting::name) == known_settings().end()) {
      throw Fault(Fault::Kind::usage, "there is no setting " + edifact::excerpt(name),
                  "`ediseal partner add --help` lists the settings");
    }
  }
  Settings complete = settings;
  complete.emplace("profile", syntax_version == 4 ? "iso-2002" : "94w");
  Agreement agreement{.address = address, .id = address};
  for (const Setting& setting : known_settings()) {
    const auto given = complete.find(setting.name);
    if (given == complete.end()) continue;
    try {
      setting.apply(agreement, given->second);
    } catch (const Fault& fault) {
      throw Fault(fault.kind(), given->first + ": " + fault.what(), fault.hint());
    }
  }
  if ((agreement.scheme.hash == token::Hash::gost34311) !=
      (agreement.scheme.padding == token::Padding::dstu4145))
    throw Fault(Fault::Kind::usage,
                "algorithm = dstu4145 goes with GOST 34.311, and with no other hash or padding");
  std::erase_if(complete, [](const auto& setting) {
    return std::ranges::find(signing_terms, setting.first) == signing_terms.end();
  });
  agreement.terms = format_settings(complete);
  return agreement;
}

bool Agreement::secures(edifact::Level level) const {
  if (level == edifact::Level::package) level = edifact::Level::message;
  return level == innermost() || std::ranges::count(levels, level) != 0;
}

void Agreement::check() const {
  const auto refuse_if = [this](bool wrong, const char* cause) {
    if (wrong)
      throw Fault(Fault::Kind::usage,
                  (address.empty() ? "" : "the partner " + address + ": ") + cause);
  };
  const bool keyed = scheme.hash == token::Hash::des_cbc;
  const bool outer = !levels.empty() && levels.back() != edifact::Level::message;
  refuse_if(dialect == edifact::Dialect::w94 &&
                (outer || keyed || service != Assurance::signature || detached != Detached::no ||
                 scope != edifact::Scope::header_and_body || role != edifact::ProviderRole::issuer),
            "94W has only the issuer's signature of a message, in scope 1; the rest needs the "
            "profile iso-2002 or iso-1996");
  refuse_if(dialect == edifact::Dialect::w94 && signers > max_94w_signatures,
            "94W has room for only 9 signers");
  refuse_if(service == Assurance::mac && mac_key.empty(), "service = mac needs a mac-key");
  refuse_if(keyed && (service != Assurance::signature || detached != Detached::no),
            "hash = des-cbc is for signatures within the structure");
  refuse_if(detached != Detached::no && (levels.size() > 1 || service == Assurance::integrity),
            "an AUTACK secures one level, by signature or MAC");
  refuse_if(detached == Detached::signature && role != edifact::ProviderRole::issuer,
            "nothing covers the role under detached = signature; use detached = hash");
  refuse_if(encipher && (detached != Detached::no || !secures(edifact::Level::message)),
            "a message is secured before it is enciphered, so a cipher needs the level message, "
            "and no AUTACK in its place");
}

Agreements::Agreements(const Config& config, Settings overrides)
    : config_(config), overrides_(std::move(overrides)) {
  static_cast<void>(make_agreement({}, overrides_));
}

std::shared_ptr<const Agreement> Agreements::with(const edifact::Address& party,
                                                  const edifact::Interchange& interchange) {
  const std::string address = edifact::display(party.id, interchange.charset);
  if (!last_ || last_->address != address || last_version_ != interchange.version) {
    Settings settings = settings_for(address, config_.partners);
    // An ID from the caller replaces every configured way of recognising the partner.
    if (overrides_.contains("id")) {
      for (const char* binding : {"subject", "certificates", "also-id"}) settings.erase(binding);
    }
    for (const auto& [name, value] : overrides_) settings[name] = value;
    Agreement agreement = make_agreement(address, settings, interchange.version);
    agreement.own_id = config_.id;
    agreement.check();
    last_ = std::make_shared<const Agreement>(std::move(agreement));
    last_version_ = interchange.version;
  }
  return last_;
}

bool Agreements::any_detached() const {
  return overrides_.contains("detached") ||
         std::ranges::any_of(config_.partners, [](const auto& partner) {
           return partner.second.contains("detached");
         });
}

}  // namespace ediseal

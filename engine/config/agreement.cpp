#include "ediseal/engine/config/agreement.h"

#include <algorithm>
#include <array>
#include <sstream>

#include "ediseal/edifact/charset.h"
#include "ediseal/engine/base/error.h"
#include "ediseal/engine/config/config.h"

namespace ediseal {

namespace {

constexpr std::array<std::string_view, 8> signing_terms{
    "decimal-mark", "service-characters", "profile",  "algorithm", "hash",
    "padding",      "min-key-bits",       "time-zone"};

bool is_dgfip_scheme(const Scheme& scheme) {
  return scheme.hash == token::Hash::sha256 && scheme.padding == token::Padding::pkcs1_bare;
}

/// Whether the settings ask for nothing beyond a closing AUTACK's one signature.
bool fits_closing_autack(const Agreement& agreement) {
  return agreement.levels == std::vector{edifact::Level::interchange} &&
         agreement.service == Assurance::signature && agreement.detached == Detached::no &&
         agreement.role == edifact::ProviderRole::issuer &&
         agreement.scope == edifact::Scope::header_and_body &&
         agreement.scheme.hash != token::Hash::des_cbc && !agreement.bind && !agreement.ack &&
         !agreement.encipher && !agreement.embed_certificate;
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

const Setting& setting_named(std::string_view name) {
  const auto found = std::ranges::find(known_settings(), name, &Setting::name);
  if (found != known_settings().end()) return *found;
  throw Fault(Fault::Kind::usage, "there is no setting " + edifact::excerpt(name),
              "`ediseal partner add --help` lists the settings");
}

Agreement make_agreement(const std::string& address, const Settings& settings, int syntax_version) {
  for (const auto& [name, value] : settings) static_cast<void>(setting_named(name));
  Settings complete = settings;
  complete.emplace("profile", syntax_version == 4 ? "iso-2002" : "94w");
  Agreement agreement{.address = address, .id = split_address(address).id};
  for (const Setting& setting : known_settings()) {
    const auto given = complete.find(setting.name);
    if (given == complete.end()) continue;
    try {
      setting.apply(agreement, given->second);
    } catch (const Fault& fault) {
      throw Fault(fault.kind(), given->first + ": " + fault.what(), fault.hint());
    }
  }
  if (goes_with_dstu(agreement.scheme.hash) !=
      (agreement.scheme.padding == token::Padding::dstu4145))
    throw Fault(Fault::Kind::usage,
                "algorithm = dstu4145 goes with GOST 34.311 or DSTU 7564, and they go with no "
                "other algorithm or padding");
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
  refuse_if(closing != ClosingAutack::none && !fits_closing_autack(*this),
            "the profiles bank-autack and dgfip have one signature for an interchange, and no room "
            "for level, service, detached, role, scope, bind, ack, cipher or embed-certificate");
  refuse_if(
      closing == ClosingAutack::dgfip && !is_dgfip_scheme(scheme),
      "the profile dgfip has no other hash than sha256, and no other padding than pkcs1-bare");
  refuse_if(closing != ClosingAutack::none && scheme.padding == token::Padding::dstu4145,
            "the profiles bank-autack and dgfip sign with RSA only");
  refuse_if(service == Assurance::mac && mac_key.empty(), "service = mac needs a mac-key");
  refuse_if(keyed && (service != Assurance::signature || detached != Detached::no),
            "hash = des-cbc is for signatures within the structure");
  refuse_if(detached != Detached::no && (levels.size() > 1 || service == Assurance::integrity),
            "an AUTACK secures one level, by signature or MAC");
  refuse_if(detached == Detached::signature && role != edifact::ProviderRole::issuer,
            "nothing covers the role under detached = signature; use detached = hash");
  refuse_if(detached == Detached::signature && bind,
            "bind needs a signed header, which detached = signature lacks; use detached = hash");
  refuse_if(stated_autack_scope && bind,
            "bind needs an AUTACK to cover UNH, which under autack-scope = stated it need not");
  refuse_if(sign_from && (service != Assurance::mac || outer || detached == Detached::hash),
            "sign-from needs service = mac at the level message, without detached = hash");
  refuse_if(dialect == edifact::Dialect::w94 ? two_header_receipts : english_receipts,
            "receipt-form = english is for the 94W profiles, and two-headers for the ISO ones");
  refuse_if(encipher && (detached != Detached::no || !secures(edifact::Level::message)),
            "a message is secured before it is enciphered, so a cipher needs the level message, "
            "and no AUTACK in its place");
}

void Agreement::check_may_send() const {
  if (!barred.empty())
    throw Fault(Fault::Kind::usage, barred,
                "correct the address in UNB, or add the partner with `ediseal partner add`");
  if (suspended)
    throw Fault(Fault::Kind::usage, "the partner " + address + " is suspended",
                "`ediseal partner resume` takes up the exchange again");
}

const Settings& strict_defaults() {
  static const Settings defaults{{"repeats", "hold"},
                                 {"tests", "apart"},
                                 {"max-age", "30d"},
                                 {"lists", "required"},
                                 {"headers", "complete"}};
  return defaults;
}

Agreement agreement_in(const Config& config, const std::string& address, Settings settings,
                       int syntax_version) {
  if (config.strict) settings.insert(strict_defaults().begin(), strict_defaults().end());
  Agreement agreement = make_agreement(address, settings, syntax_version);
  agreement.own_id = config.id;
  if (!config.signing_key.empty()) agreement.signing_keys.push_back(config.signing_key);
  agreement.listed = config.partners.contains(address);
  return agreement;
}

Agreements::Agreements(const Config& config, Settings overrides)
    : config_(config), overrides_(std::move(overrides)), directory_(config.partners) {
  static_cast<void>(make_agreement({}, overrides_));
}

AgreementPtr Agreements::with(const edifact::Address& party,
                              const edifact::Interchange& interchange) {
  std::string syntax =
      interchange.charset + std::to_string(interchange.version) + (interchange.bare() ? "-" : "");
  if (!last_ || last_party_.id != party.id || last_party_.qualifier != party.qualifier ||
      last_syntax_ != syntax) {
    last_ = std::make_shared<const Agreement>(make(party, interchange));
    last_party_ = party;
    last_syntax_ = std::move(syntax);
  }
  return last_;
}

Agreement Agreements::make(const edifact::Address& party, const edifact::Interchange& interchange) {
  const edifact::Address shown{edifact::display(party.id, interchange.charset),
                               edifact::display(party.qualifier, interchange.charset)};
  PartnerDirectory::Match match = directory_.find(shown);
  const bool named = overrides_.contains("id");
  // No signature covers UNB, so it cannot take the named party out from under its own table.
  std::string doubt;
  std::string other_signer;
  if (named &&
      (match.table == nullptr ||
       make_agreement(match.table->first, match.table->second).id != overrides_.at("id"))) {
    const PartnerDirectory::Match own = directory_.find({overrides_.at("id"), ""});
    if (own.table != nullptr) match = own;
    doubt = own.doubt;
    if (own.table == nullptr) other_signer = overrides_.at("id");
  }
  Settings settings = match.table != nullptr ? match.table->second : Settings{};
  if (named) {  // The party that the caller names replaces every binding.
    for (const char* binding : {"subject", "certificates", "also-id", "office"})
      settings.erase(binding);
  }
  for (const auto& [name, value] : overrides_) settings[name] = value;
  settings.insert(defaults_.begin(), defaults_.end());

  Agreement agreement =
      agreement_in(config_, match.table != nullptr ? match.table->first : shown.id, settings,
                   interchange.version);
  if (!settings.contains("id") && (match.by_address || match.table == nullptr))
    agreement.id = shown.id;
  agreement.check();
  agreement.barred = doubt;
  agreement.other_signer = other_signer;
  if (named || interchange.bare()) return agreement;

  agreement.barred = match.doubt;
  if (!match.by_address && config_.refuses_strangers() && agreement.barred.empty())
    agreement.barred =
        "there is no partner " + edifact::excerpt(shown.id) + ", and this home refuses strangers";
  if (match.table == nullptr) agreement.pinned_elsewhere = directory_.pinned();
  return agreement;
}

bool Agreements::any_detached() const { return any_has("detached"); }

bool Agreements::any_has(const std::string& setting) const {
  return overrides_.contains(setting) || defaults_.contains(setting) ||
         std::ranges::any_of(config_.partners,
                             [&](const auto& partner) { return partner.second.contains(setting); });
}

}  // namespace ediseal

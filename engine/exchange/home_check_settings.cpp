// The part of check_home() that reads only ediseal.toml.

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <functional>
#include <set>
#include <tuple>

#include "ediseal/engine/exchange/home_check.h"

namespace ediseal {
namespace {

/// A protection that a strict home has by default.
struct StrictProtection {
  std::string_view setting;
  std::string_view risk;
  bool (*is_off)(const Agreement& agreement);
};

constexpr std::array strict_protections{
    StrictProtection{"repeats", "an order that is signed anew is delivered twice",
                     [](const Agreement& terms) { return terms.repeats == Repeats::deliver; }},
    StrictProtection{"tests", "a test interchange is delivered among the real ones",
                     [](const Agreement& terms) { return terms.tests == Tests::deliver; }},
    StrictProtection{"max-age", "a message that was withheld for months is still delivered",
                     [](const Agreement& terms) { return !terms.max_age; }},
    StrictProtection{"lists", "an X.509 certificate is accepted without a current revocation list",
                     [](const Agreement& terms) { return !terms.lists_required; }}};

constexpr std::string_view risk_of_strangers =
    "any certified party without a partner's table is served, in the clear and with one signature";

/// Adds the lax values that the partner's table states, and collects in `by_default` the risks that
/// come only from the home not being strict.
void check_lax_values(const Agreement& agreement, const Settings& settings, bool uses_x509,
                      std::set<std::string_view>& by_default, std::vector<Concern>& concerns) {
  for (const StrictProtection& protection : strict_protections) {
    if (!protection.is_off(agreement) || (protection.setting == "lists" && !uses_x509)) continue;
    const auto given = settings.find(protection.setting);
    if (given == settings.end()) {
      by_default.insert(protection.risk);
      continue;
    }
    concerns.push_back(
        {Concern::Level::problem, "lax-setting", agreement.address,
         fmt::format("with {} = {}, {}", given->first, given->second, protection.risk),
         partner_set_hint(agreement.address, fmt::format("--{} {}", given->first,
                                                         strict_defaults().at(given->first)))});
  }
}

void check_agreed_algorithms(const Agreement& agreement, std::vector<Concern>& concerns) {
  using enum Concern::Level;
  const auto add = [&](Concern::Level level, const char* topic, std::string text,
                       const std::string& options) {
    concerns.push_back(
        {level, topic, agreement.address, std::move(text),
         "agree it with the partner, then " + partner_set_hint(agreement.address, options)});
  };
  if (!agreement.scheme.is_strong())
    add(problem, "weak-profile", "its hash, padding or key size can be broken",
        fmt::format("--profile {} --unset hash --unset padding --unset min-key-bits",
                    agreement.profile == "cnb-1996" ? "94w" : agreement.profile));
  if (agreement.encipher && agreement.suite.cipher != token::Cipher::aes256_gcm) {
    const bool broken = agreement.suite.cipher == token::Cipher::des_cbc;
    add(broken ? problem : note, "weak-cipher",
        fmt::format("the suite {} {}", agreement.suite_name,
                    broken ? "can be broken" : "is obsolete"),
        "--cipher aes256");
  }
  if (agreement.service == Assurance::mac && agreement.mac != token::Mac::hmac_sha256)
    add(problem, "weak-profile", "its MAC rests on DES, which can be broken", "--mac hmac-sha256");
  if (agreement.service == Assurance::integrity)
    add(problem, "lax-setting", "with service = integrity, nothing shows who sent a message",
        "--service signature");
  if (agreement.detached == Detached::signature)
    add(problem, "detached-signature",
        "with detached = signature, no signature covers the security header, so max-age can be "
        "evaded and a message can be "
        "redirected",
        "--detached hash");
  if (agreement.closing == ClosingAutack::bank && agreement.max_age)
    add(problem, "unsigned-time", "bank-autack signs no time, so max-age holds every message",
        "--max-age none");
  if (!agreement.bind && agreement.detached != Detached::signature &&
      agreement.closing == ClosingAutack::none)
    add(note, "no-bind",
        "signatures do not bind the message type, the parties or the test indicator", "--bind");
  if (!agreement.check_gaps)
    add(note, "no-gap-check", "a message that is removed in transit leaves no trace",
        "--gap-check on");
}

void check_unsigned_types(const Agreement& agreement, std::vector<Concern>& concerns) {
  constexpr std::array<std::string_view, 11> payment_types{"PAYMUL", "PAYORD", "PAYEXT", "PAYDUC",
                                                           "FINPAY", "DIRDEB", "FINCAN", "AUTHOR",
                                                           "CREADV", "CREEXT", "CREMUL"};
  for (const std::string& type : agreement.unsigned_types) {
    if (std::ranges::count(payment_types, type) == 0) continue;
    concerns.push_back({Concern::Level::problem, "unsigned-payments", agreement.address,
                        fmt::format("{} is among its unsigned-types, so anyone can forge a message "
                                    "about payments in its name",
                                    type),
                        partner_set_hint(agreement.address, "--unset unsigned-types")});
  }
}

/// The settings in which two agreements demand different things of a message.
std::vector<std::string_view> differing_demands(const Agreement& one, const Agreement& other) {
  std::vector<std::string_view> names;
  const auto compare = [&](std::string_view name, auto demand) {
    if (std::invoke(demand, one) != std::invoke(demand, other)) names.push_back(name);
  };
  const auto compare_sets = [&](std::string_view name, std::vector<std::string> Agreement::*list) {
    compare(name, [list](const Agreement& each) {
      return std::set((each.*list).begin(), (each.*list).end());
    });
  };
  compare("profile", [](const Agreement& each) {
    return std::tuple(each.dialect, each.scheme.hash, each.scheme.padding,
                      each.scheme.least_key_bits);
  });
  compare("cipher", [](const Agreement& each) { return each.encipher ? each.suite_name : ""; });
  compare("signers", &Agreement::signers);
  compare("min-rights", &Agreement::least_rights);
  compare("service", &Agreement::service);
  compare("level", &Agreement::levels);
  compare("detached", &Agreement::detached);
  compare("bind", &Agreement::bind);
  compare("lists", &Agreement::lists_required);
  compare("tests", &Agreement::tests);
  compare("repeats", &Agreement::repeats);
  compare("max-age", &Agreement::max_age);
  compare("suspended", &Agreement::suspended);
  compare_sets("issuer", &Agreement::issuers);
  compare_sets("office", &Agreement::office);
  compare_sets("certificates", &Agreement::fingerprints);
  compare_sets("also-id", &Agreement::other_ids);
  compare_sets("types", &Agreement::types);
  compare_sets("unsigned-types", &Agreement::unsigned_types);
  return names;
}

/// No signature covers the address in UNB, so a signer whom two tables entitle can choose the
/// laxer.
void check_shared_identities(const std::vector<Agreement>& agreements,
                             std::vector<Concern>& concerns) {
  std::map<std::string, const Agreement*> first_table;
  for (const Agreement& agreement : agreements) {
    std::vector<std::string> identities = agreement.subjects;
    if (identities.empty()) identities.push_back(agreement.id);
    identities.insert(identities.end(), agreement.fingerprints.begin(),
                      agreement.fingerprints.end());
    std::set<const Agreement*> compared{&agreement};
    for (const std::string& identity : identities) {
      const Agreement* const other = first_table.emplace(identity, &agreement).first->second;
      if (!compared.insert(other).second) continue;
      const std::vector<std::string_view> names = differing_demands(*other, agreement);
      if (names.empty()) continue;
      concerns.push_back(
          {Concern::Level::problem, "two-tables", agreement.address,
           fmt::format(
               "the table of {} is for {} too, and differs in {}; a sender can choose the laxer",
               other->address, identity, fmt::join(names, ", ")),
           "make them demand the same with `ediseal partner set`, or remove one with `ediseal "
           "partner remove`"});
    }
  }
}

}  // namespace

std::vector<Concern> check_settings(const Config& config, bool uses_x509) {
  std::vector<Concern> concerns;
  std::set<std::string_view> by_default;
  std::vector<Agreement> agreements;
  for (const auto& [address, settings] : config.partners) {
    agreements.push_back(agreement_in(config, address, settings));
    check_lax_values(agreements.back(), settings, uses_x509, by_default, concerns);
    check_agreed_algorithms(agreements.back(), concerns);
    check_unsigned_types(agreements.back(), concerns);
  }
  check_shared_identities(agreements, concerns);

  if (!config.refuses_strangers()) {
    check_lax_values(agreement_in(config, {}, {}), {}, uses_x509, by_default, concerns);
    if (config.strangers) {
      concerns.push_back({Concern::Level::problem,
                          "lax-setting",
                          {},
                          fmt::format("with strangers = serve, {}", risk_of_strangers),
                          R"(set strangers = "refuse" in ediseal.toml)"});
    } else {
      by_default.insert(risk_of_strangers);
    }
  }
  if (!by_default.empty())
    concerns.push_back(
        {Concern::Level::problem,
         "not-strict",
         {},
         fmt::format("the home is not strict, so {}", fmt::join(by_default, "; ")),
         "give each partner a table, then put strict = true at the top of ediseal.toml"});
  return concerns;
}

}  // namespace ediseal

#include <fmt/format.h>

#include "ediseal/engine/cli/commands/commands.h"
#include "ediseal/engine/cli/render.h"

namespace ediseal::cli {
namespace {

Settings settings_of(Call& call, const std::string& address) {
  const PartnerTable& partners = call.home().config().partners;
  const auto found = partners.find(address);
  return found != partners.end() ? found->second : Settings{};
}

void run_partner_add(Call& call) {
  const std::string address = call.value("ADDRESS");
  const bool replaces = call.home().config().partners.contains(address);
  const Settings given = call.settings();
  Settings dropped = settings_of(call, address);
  std::erase_if(dropped, [&](const auto& setting) { return given.contains(setting.first); });
  call.home().add_partner(address, given, call.replace());

  call.set("address", address);
  call.set("dropped", dropped);
  call.say((replaces ? "replaced the partner " : "added the partner ") + address);
  for (const auto& [name, value] : dropped)
    call.warn(fmt::format("dropped {} = {}; `ediseal partner set` keeps what it is not given", name,
                          value));
}

void run_partner_set(Call& call) {
  const std::string address = call.value("ADDRESS");
  if (call.settings().empty() && !call.has("--unset"))
    throw Fault(Fault::Kind::usage, "name a setting to change",
                "`ediseal partner set --help` lists them");
  const Settings before = settings_of(call, address);
  call.home().change_partner(address, call.settings(), call.values("--unset"));
  const Settings after = settings_of(call, address);

  call.set("address", address);
  call.set("settings", after);
  call.say((before == after ? "nothing changes for the partner " : "changed the partner ") +
           address);
  for (const Setting& setting : known_settings()) {
    const auto value_in = [&](const Settings& settings) {
      const auto found = settings.find(setting.name);
      return found != settings.end() ? found->second : "the default";
    };
    if (value_in(before) != value_in(after))
      call.say(
          fmt::format("  {}: {} (before: {})", setting.name, value_in(after), value_in(before)));
  }
}

void run_partner_remove(Call& call) {
  const std::string address = call.value("ADDRESS");
  call.home().remove_partner(address);
  call.set("address", address);
  call.say("removed the partner " + address);
  if (!call.home().config().refuses_strangers())
    call.warn(fmt::format(
        "this home serves strangers, so {} is still served, in the clear and with one signature; "
        "set strangers = \"refuse\" in ediseal.toml to end that",
        address));
}

void run_partner_suspend(Call& call) {
  const std::string address = call.value("ADDRESS");
  call.home().change_partner(address, {{"suspended", "true"}});
  call.set("address", address);
  call.say("suspended the partner " + address +
           ": its messages are refused, and nothing is sent to it");
}

void run_partner_resume(Call& call) {
  const std::string address = call.value("ADDRESS");
  const bool was_suspended = make_agreement(address, settings_of(call, address)).suspended;
  call.home().change_partner(address, {}, {"suspended"});
  call.set("address", address);
  call.say(was_suspended ? "resumed the partner " + address
                         : "the partner " + address + " was not suspended");
}

void run_partner_list(Call& call) {
  std::vector<Json> partners;
  Table rows{{"ADDRESS", "ID", "PROFILE", "SETTINGS"}};
  for (const auto& [address, settings] : call.home().config().partners) {
    const Agreement agreement = make_agreement(address, settings);
    const std::string profile = settings.contains("profile") ? agreement.profile : "default";
    std::vector<std::string> others;
    for (const auto& [name, value] : settings) {
      if (name != "id" && name != "profile") others.push_back(fmt::format("{}={}", name, value));
    }
    partners.push_back(
        {{"address", address}, {"id", agreement.id}, {"profile", profile}, {"settings", settings}});
    rows.push_back({address, agreement.id, profile,
                    others.empty() ? "-" : fmt::format("{}", fmt::join(others, " "))});
  }
  call.set("partners", partners);
  call.say(partners.empty() ? "no partners" : render(rows));
}

}  // namespace

Command partner_command() {
  std::vector<std::string_view> all;
  for (const Setting& setting : known_settings()) all.push_back(setting.name);
  const Option address =
      argument("ADDRESS",
               "The partner's address in the interchange header (UNB), with or without :QUALIFIER");
  return {
      .name = "partner",
      .summary = "Manage the settings that you have agreed with each partner",
      .commands = {
          {"add",
           "Add a partner, with the settings that you have agreed with it",
           setting_options({address}, all),
           {"ediseal partner add CNBASUD --id CNB --profile 94w --ack",
            "ediseal partner add OLDBANK --profile cnb-1996 --time-zone Europe/Prague"},
           run_partner_add},
          {"set",
           "Change some of a partner's settings, and keep the others",
           setting_options(
               {address, option("--unset", "KEY", "Return this setting to its default").repeated()},
               all),
           {"ediseal partner set BANK --cipher aes256 --unset ack"},
           run_partner_set},
          {"suspend",
           "Stop the exchange with a partner, and keep its settings",
           {address},
           {"ediseal partner suspend BANK"},
           run_partner_suspend},
          {"resume",
           "Resume the exchange with a suspended partner",
           {address},
           {"ediseal partner resume BANK"},
           run_partner_resume},
          {"remove",
           "Remove a partner's settings; its journal entries stay",
           {address},
           {"ediseal partner remove BANK"},
           run_partner_remove},
          {"list", "List the partners", {}, {"ediseal partner list --json"}, run_partner_list}}};
}

}  // namespace ediseal::cli

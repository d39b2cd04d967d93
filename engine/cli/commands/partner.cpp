#include <fmt/format.h>

#include "ediseal/engine/cli/commands/commands.h"
#include "ediseal/engine/cli/render.h"

namespace ediseal::cli {
namespace {

void run_partner_add(Call& call) {
  const std::string address = call.value("ADDRESS");
  call.home().add_partner(address, call.settings(), call.replace());
  call.set("address", address);
  call.say("added the partner " + address);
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
  return {
      .name = "partner",
      .summary = "Keep the agreements with partners",
      .commands = {
          {"add",
           "Record what is agreed with a partner; --force replaces the whole entry",
           setting_options({argument("ADDRESS", "The partner's identification in UNB")}, all),
           {"ediseal partner add CNBASUD --id CNB --profile 94w --ack",
            "ediseal partner add OLDBANK --profile cnb-1996 --time-zone Europe/Prague"},
           run_partner_add},
          {"list", "List the partners", {}, {"ediseal partner list --json"}, run_partner_list}}};
}

}  // namespace ediseal::cli

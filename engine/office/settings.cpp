#include "ediseal/engine/office/settings.h"

#include <fmt/format.h>

#include <algorithm>

#include "ediseal/engine/base/toml_file.h"
#include "ediseal/engine/config/config.h"

namespace ediseal::office {
namespace {

Settings read_terms(const TomlTable& table) {
  Settings terms;
  for (const std::string& key : table.keys()) {
    if (std::ranges::count(term_names(), key) == 0)
      throw table.fault(key, "an office has no setting " + key,
                        fmt::format("here there are {}", fmt::join(term_names(), ", ")));
    terms[key] = read_partner_setting(table, key);
  }
  return terms;
}

}  // namespace

const std::vector<std::string_view>& term_names() {
  static const std::vector<std::string_view> names{"signers", "min-rights",   "id",     "also-id",
                                                   "subject", "certificates", "issuer", "office"};
  return names;
}

Agreement OfficeSettings::demands(const Config& home, const Agreement& agreement) const {
  const auto own = by_recipient.find(agreement.address);
  Settings settings = own != by_recipient.end() ? own->second : Settings();
  settings.insert(terms.begin(), terms.end());
  settings.merge(parse_settings(agreement.terms));
  settings.emplace("id", home.id);
  Agreement demanded = agreement_in(home, home.id, settings);
  demanded.lists_required = agreement.lists_required;
  return demanded;
}

OfficeSettings read_office_settings(const std::filesystem::path& file) {
  const TomlTable top = TomlTable::parse(read_file(file), file);
  top.check_version(1);
  top.allow_only({"version", "outgoing", "notices", "terms", "recipient"});
  OfficeSettings settings{file.parent_path() / top.scalar("outgoing"),
                          file.parent_path() / top.scalar("notices"),
                          read_terms(top.table("terms"))};
  // One signature must not become enough because a line was lost.
  if (!settings.terms.contains("signers"))
    throw top.fault("terms", "[terms] does not say how many people must sign",
                    "add a line such as signers = 2");
  const TomlTable recipients = top.table("recipient");
  for (const std::string& address : recipients.keys())
    settings.by_recipient[address] = read_terms(recipients.table(address));
  return settings;
}

std::string office_settings_text(const std::filesystem::path& spool, const Settings& terms) {
  static_cast<void>(make_agreement({}, terms));
  std::string text = fmt::format(
      "version = 1\n\n# The gateway's folders.\noutgoing = {}\nnotices = {}\n\n"
      "# Who must sign before a file goes to the gateway. A table such as [recipient.BANK] "
      "changes\n"
      "# these settings for one recipient.\n[terms]\n",
      toml_string(spool / "outgoing"), toml_string(spool / "notices"));
  for (const auto& [name, value] : terms)
    text += fmt::format("{} = {}\n", name,
                        setting_named(name).type == Setting::Type::number
                            ? std::to_string(std::stoll(value))
                            : toml_string(value));
  return text;
}

}  // namespace ediseal::office

// Changes to ediseal.toml, line by line, so that the user's comments and order stay.

#include <fmt/format.h>

#include <sstream>

#include "ediseal/edifact/charset.h"
#include "ediseal/engine/base/toml_file.h"
#include "ediseal/engine/config/config.h"
#include "ediseal/engine/store/descriptor.h"

namespace ediseal {
namespace {

std::string list_text(std::vector<std::string> items) {
  for (std::string& item : items) item = toml_string(item);
  return fmt::format("[{}]", fmt::join(items, ", "));
}

std::string setting_line(const Setting& setting, std::string value) {
  if (setting.type == Setting::Type::text) value = toml_string(value);
  if (setting.type == Setting::Type::number) value = std::to_string(std::stoll(value));
  return fmt::format("{} = {}\n", setting.name, value);
}

std::string partner_text(const std::string& address, const Settings& settings) {
  std::string text = fmt::format("[partner.{}]\n", toml_string(address));
  for (const Setting& setting : known_settings()) {
    if (const auto given = settings.find(setting.name); given != settings.end())
      text += setting_line(setting, given->second);
  }
  return text;
}

std::string replace_lines(const std::string& text, std::pair<std::size_t, std::size_t> lines,
                          const std::string& replacement) {
  std::istringstream in(text);
  std::string out;
  std::size_t number = 1;
  for (std::string line; std::getline(in, line); ++number) {
    if (number == lines.first) out += replacement;
    if (number < lines.first || number > lines.second) out += line + "\n";
  }
  return out;
}

/// Sets one key of the top level, or of `section`. An empty `value` removes it.
void set_value(std::string& text, const std::filesystem::path& path, const std::string& section,
               const std::string& key, const std::string& value) {
  const TomlTable top = TomlTable::parse(text, path);
  const TomlTable table = section.empty() ? top : top.table(section);
  const std::string line = value.empty() ? "" : fmt::format("{} = {}\n", key, value);
  if (table.has(key)) {
    text = replace_lines(text, table.lines(key), line);
  } else if (section.empty()) {
    text = replace_lines(text, top.lines("version"),
                         fmt::format("version = {}\n{}", config_version, line));
  } else if (top.has(section)) {
    text = replace_lines(text, {table.lines().first, table.lines().first},
                         fmt::format("[{}]\n{}", section, line));
  } else if (!line.empty()) {
    text += fmt::format("\n[{}]\n{}", section, line);
  }
}

/// The comment at the end of a line that holds one key and its value, with the blanks before it.
std::string comment_in_line(const std::string& text, std::size_t number) {
  std::istringstream in(text);
  std::string line;
  while (number-- != 0) std::getline(in, line);
  for (std::size_t at = line.find('#'); at != std::string::npos; at = line.find('#', at + 1)) {
    try {
      static_cast<void>(TomlTable::parse(line.substr(0, at), {}));
      return line.substr(line.find_last_not_of(" \t", at - 1) + 1);
    } catch (const Fault&) {
      continue;  // This # is within a string.
    }
  }
  return {};
}

/// Puts `line` in place of one key of a partner's table, or after its last key. A comment beside
/// the old value stays beside the new one.
void set_partner_line(std::string& text, const std::filesystem::path& path,
                      const std::string& address, std::string_view key, std::string line) {
  const TomlTable table = TomlTable::parse(text, path).table("partner").table(address);
  if (!text.ends_with('\n')) text += '\n';
  if (table.has(key) && !line.empty())
    line.insert(line.size() - 1, comment_in_line(text, table.lines(key).second));
  const std::size_t after_last = table.lines().second + 1;
  text = table.has(key) ? replace_lines(text, table.lines(key), line)
                        : replace_lines(text + "\n", {after_last, after_last - 1}, line);
  if (!table.has(key)) text.pop_back();
}

Settings existing_partner(const Config& config, const std::string& address) {
  if (const auto found = config.partners.find(address); found != config.partners.end())
    return found->second;
  throw Fault(Fault::Kind::usage, "there is no partner " + edifact::excerpt(address),
              "`ediseal partner list` shows those that there are");
}

/// Editing by lines goes wrong where a table is written inline or with dotted keys. This stops such
/// an edit from changing any other setting.
void replace_partners(const std::filesystem::path& path, const std::string& text,
                      const PartnerTable& expected) {
  const auto spelled = [](const PartnerTable& partners) {
    std::string all;
    for (const auto& [address, settings] : partners) all += partner_text(address, settings);
    return all;
  };
  bool as_meant = false;
  try {
    as_meant = spelled(parse_config(text, path).partners) == spelled(expected);
  } catch (const Fault&) {
    as_meant = false;
  }
  if (!as_meant)
    throw Fault(Fault::Kind::usage,
                path.string() + " has the partner in a form that cannot be changed line by line",
                "edit the file, and give each partner a header such as [partner.\"BANK\"]");
  write_file(path, text, Replace::yes, 0600);
  give_to_folder_owner(path);
}

void replace_config(const std::filesystem::path& path, const std::string& text) {
  static_cast<void>(parse_config(text, path));  // Never leave a file that does not load.
  write_file(path, text, Replace::yes, 0600);
  give_to_folder_owner(path);
}

}  // namespace

void write_config(const std::filesystem::path& path, const Config& config) {
  std::string text = exists(path) ? read_file(path) : fmt::format("version = {}\n", config_version);
  if (!config.addresses.empty())
    set_value(text, path, {}, "addresses", list_text(config.addresses));
  if (config.strangers)
    set_value(text, path, {}, "strangers",
              toml_string(config.refuses_strangers() ? "refuse" : "serve"));
  if (config.strict) set_value(text, path, {}, "strict", "true");
  set_value(text, path, {}, "id", toml_string(config.id));
  set_value(text, path, "token", "soft", config.soft ? "true" : "");
  set_value(text, path, "token", "uri",
            config.token.uri.empty() ? "" : toml_string(config.token.uri));
  set_value(text, path, "token", "second-uri",
            config.token.second_uri.empty() ? "" : toml_string(config.token.second_uri));
  if (!config.store_url.empty())
    set_value(text, path, "store", "url", toml_string(config.store_url));
  replace_config(path, text);
}

void write_store_url(const std::filesystem::path& path, const std::string& url) {
  std::string text = read_file(path);
  set_value(text, path, "store", "url", toml_string(url));
  replace_config(path, text);
}

void write_signing_key(const std::filesystem::path& path, const std::string& name) {
  const Descriptor lock = lock_file(path.parent_path() / "lock");
  std::string text = read_file(path);
  set_value(text, path, {}, "signing-key", name.empty() ? "" : toml_string(name));
  replace_config(path, text);
}

void write_partner(const std::filesystem::path& path, const std::string& address,
                   const Settings& settings, Replace replace) {
  check_address_form(address);
  make_agreement(address, settings, 4).check();
  const Descriptor lock = lock_file(path.parent_path() / "lock");
  std::string text = read_file(path);
  PartnerTable expected = parse_config(text, path).partners;
  if (!expected.contains(address)) {
    text += (text.ends_with('\n') ? "\n" : "\n\n") + partner_text(address, settings);
  } else if (replace == Replace::yes) {
    text = replace_lines(text, TomlTable::parse(text, path).table("partner").table(address).lines(),
                         partner_text(address, settings));
  } else {
    throw Fault(Fault::Kind::usage, "there is already a partner " + address,
                "change its settings with `ediseal partner set`");
  }
  expected[address] = settings;
  replace_partners(path, text, expected);
}

void change_partner(const std::filesystem::path& path, const std::string& address,
                    const Settings& changes, const std::vector<std::string>& unset) {
  const Descriptor lock = lock_file(path.parent_path() / "lock");
  std::string text = read_file(path);
  Config config = parse_config(text, path);
  Settings settings = existing_partner(config, address);
  for (const std::string& key : unset) {
    if (changes.contains(key))
      throw Fault(Fault::Kind::usage, key + " cannot be both set and unset");
    settings.erase(std::string(setting_named(key).name));
  }
  for (const auto& [key, value] : changes) settings[key] = value;
  make_agreement(address, settings, 4).check();

  for (const std::string& key : unset) set_partner_line(text, path, address, key, "");
  for (const auto& [key, value] : changes)
    set_partner_line(text, path, address, key, setting_line(setting_named(key), value));
  config.partners[address] = settings;
  replace_partners(path, text, config.partners);
}

void erase_partner(const std::filesystem::path& path, const std::string& address) {
  const Descriptor lock = lock_file(path.parent_path() / "lock");
  const std::string text = read_file(path);
  Config config = parse_config(text, path);
  existing_partner(config, address);
  config.partners.erase(address);
  replace_partners(
      path,
      replace_lines(text, TomlTable::parse(text, path).table("partner").table(address).lines(), ""),
      config.partners);
}

}  // namespace ediseal

#include "ediseal/engine/config.h"

#include <fmt/format.h>

#include <sstream>

#include "ediseal/engine/toml_file.h"

namespace ediseal {
namespace {

constexpr std::int64_t config_version = 1;

void read_token(const TomlTable& table, Config& config) {
  table.allow_only({"uri", "soft", "failover", "sessions", "retries", "timeout", "lock-file"});
  token::TokenOptions& options = config.token;
  config.soft = table.flag("soft");
  options.uri = table.text("uri", "");
  options.failover = table.texts("failover");
  options.lock_file = table.text("lock-file", "");
  if (table.has("sessions"))
    options.sessions = static_cast<std::size_t>(table.number("sessions", 0, 1, 256));
  if (table.has("retries"))
    options.retries = static_cast<std::size_t>(table.number("retries", 0, 0, 1000));
  options.timeout =
      std::chrono::seconds(table.number("timeout", options.timeout.count(), 1, 86400));
}

Settings read_partner(const TomlTable& table) {
  Settings settings;
  for (const std::string& key : table.keys()) {
    settings[key] = table.scalar(key);
    try {
      static_cast<void>(make_agreement({}, {{key, settings[key]}}));
    } catch (const Fault& fault) {
      throw table.fault(key, fault.what(), fault.hint());
    }
  }
  return settings;
}

Config parse_config(const std::string& text, const std::filesystem::path& path) {
  const TomlTable top = TomlTable::parse(text, path);
  top.check_version(config_version);
  top.allow_only({"version", "id", "addresses", "token", "partner"});
  Config config{.id = top.scalar("id"), .addresses = top.texts("addresses")};
  read_token(top.table("token"), config);
  const TomlTable partners = top.table("partner");
  for (const std::string& address : partners.keys()) {
    config.partners[address] = read_partner(partners.table(address));
  }
  return config;
}

std::string list_text(std::vector<std::string> items) {
  for (std::string& item : items) item = toml_string(item);
  return fmt::format("[{}]", fmt::join(items, ", "));
}

std::string partner_text(const std::string& address, const Settings& settings) {
  std::string text = fmt::format("[partner.{}]\n", toml_string(address));
  for (const Setting& setting : known_settings()) {
    const auto given = settings.find(setting.name);
    if (given == settings.end()) continue;
    std::string value = given->second;
    if (setting.type == Setting::Type::text) value = toml_string(value);
    if (setting.type == Setting::Type::number) value = std::to_string(std::stoll(value));
    text += fmt::format("{} = {}\n", setting.name, value);
  }
  return text;
}

/// Those that differ from the defaults.
std::string token_settings_text(const token::TokenOptions& options) {
  const token::TokenOptions usual;
  std::string text;
  if (!options.failover.empty()) text += "failover = " + list_text(options.failover) + "\n";
  if (options.sessions != usual.sessions) text += fmt::format("sessions = {}\n", options.sessions);
  if (options.retries != usual.retries) text += fmt::format("retries = {}\n", options.retries);
  if (options.timeout != usual.timeout)
    text += fmt::format("timeout = {}\n", options.timeout.count());
  if (!options.lock_file.empty())
    text += "lock-file = " + toml_string(options.lock_file.string()) + "\n";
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

}  // namespace

Config read_config(const std::filesystem::path& path) {
  return parse_config(read_file(path), path);
}

void write_config(const std::filesystem::path& path, const Config& config) {
  std::string text = fmt::format("version = {}\nid = {}\n", config_version, toml_string(config.id));
  if (!config.addresses.empty()) text += "addresses = " + list_text(config.addresses) + "\n";
  if (!config.token.uri.empty()) {
    text += fmt::format("\n[token]\nuri = {}\n{}", toml_string(config.token.uri),
                        config.soft ? "soft = true\n" : "");
    text += token_settings_text(config.token);
  }
  if (exists(path)) {
    for (const auto& [address, settings] : read_config(path).partners) {
      text += "\n" + partner_text(address, settings);
    }
  }
  write_file(path, text, Replace::yes, 0600);
}

void write_partner(const std::filesystem::path& path, const std::string& address,
                   const Settings& settings, Replace replace) {
  make_agreement(address, settings, 4).check();
  const Descriptor lock = lock_file(path.parent_path() / "lock");
  std::string text = read_file(path);
  const TomlTable partners = TomlTable::parse(text, path).table("partner");
  if (!partners.has(address)) {
    text += (text.ends_with('\n') ? "\n" : "\n\n") + partner_text(address, settings);
  } else if (replace == Replace::yes) {
    text = replace_lines(text, partners.table(address).lines(), partner_text(address, settings));
  } else {
    throw Fault(Fault::Kind::usage, "there is already a partner " + address,
                "replace its settings with --force");
  }
  static_cast<void>(parse_config(text, path));  // Never leave a file that does not load.
  write_file(path, text, Replace::yes, 0600);
}

}  // namespace ediseal

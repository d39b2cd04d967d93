#include "ediseal/engine/config/config.h"

#include <fmt/format.h>

#include <sstream>

#include "ediseal/engine/base/toml_file.h"
#include "ediseal/engine/store/database.h"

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

std::string read_store(const TomlTable& table) {
  table.allow_only({"url"});
  std::string url = table.text("url", "");
  if (url.empty() || is_postgresql_url(url)) return url;
  throw table.fault("url", "the store's URL must begin with postgresql://");
}

GatewayOptions read_gateway(const TomlTable& table) {
  table.allow_only({"spool", "listen", "lanes", "settle", "patience"});
  const GatewayOptions usual;
  return {table.text("spool", usual.spool), table.text("listen", usual.listen),
          static_cast<std::size_t>(
              table.number("lanes", static_cast<std::int64_t>(usual.lanes), 1, 256)),
          std::chrono::seconds(table.number("settle", usual.settle.count(), 0, 86400)),
          std::chrono::seconds(table.number("patience", usual.patience.count(), 0, 86400))};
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
  top.allow_only({"version", "id", "addresses", "token", "partner", "store", "gateway"});
  Config config{.id = top.scalar("id"), .addresses = top.texts("addresses")};
  read_token(top.table("token"), config);
  config.store_url = read_store(top.table("store"));
  config.gateway = read_gateway(top.table("gateway"));
  const TomlTable partners = top.table("partner");
  for (const std::string& address : partners.keys()) {
    config.partners[address] = read_partner(partners.table(address));
    try {
      make_agreement({}, config.partners[address], 4).check();
    } catch (const Fault& fault) {
      throw partners.fault(address, fault.what(), fault.hint());
    }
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

void replace_config(const std::filesystem::path& path, const std::string& text) {
  static_cast<void>(parse_config(text, path));  // Never leave a file that does not load.
  write_file(path, text, Replace::yes, 0600);
}

}  // namespace

Config read_config(const std::filesystem::path& path) {
  return parse_config(read_file(path), path);
}

void write_config(const std::filesystem::path& path, const Config& config) {
  std::string text = exists(path) ? read_file(path) : fmt::format("version = {}\n", config_version);
  if (!config.addresses.empty())
    set_value(text, path, {}, "addresses", list_text(config.addresses));
  set_value(text, path, {}, "id", toml_string(config.id));
  set_value(text, path, "token", "soft", config.soft ? "true" : "");
  set_value(text, path, "token", "uri",
            config.token.uri.empty() ? "" : toml_string(config.token.uri));
  if (!config.store_url.empty())
    set_value(text, path, "store", "url", toml_string(config.store_url));
  replace_config(path, text);
}

void write_store_url(const std::filesystem::path& path, const std::string& url) {
  std::string text = read_file(path);
  set_value(text, path, "store", "url", toml_string(url));
  replace_config(path, text);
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
  replace_config(path, text);
}

}  // namespace ediseal

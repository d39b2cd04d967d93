#include "ediseal/engine/config/config.h"

#include "ediseal/engine/base/toml_file.h"
#include "ediseal/engine/store/database.h"

namespace ediseal {
namespace {

void read_token(const TomlTable& table, Config& config) {
  table.allow_only(
      {"uri", "second-uri", "soft", "failover", "sessions", "retries", "timeout", "lock-file"});
  token::TokenOptions& options = config.token;
  config.soft = table.flag("soft");
  options.uri = table.text("uri", "");
  options.second_uri = table.text("second-uri", "");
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

ResultNames read_result_names(const TomlTable& table) {
  const std::string word = table.text("names", "numbered");
  if (word == "numbered") return ResultNames::numbered;
  if (word == "keep") return ResultNames::keep;
  if (word == "oftp") return ResultNames::oftp;
  throw table.fault("names", R"(names must be "numbered", "keep" or "oftp")");
}

GatewayOptions read_gateway(const TomlTable& table) {
  table.allow_only({"spool", "listen", "lanes", "settle", "patience", "names", "notices"});
  const GatewayOptions usual;
  return {table.text("spool", usual.spool),
          table.text("listen", usual.listen),
          static_cast<std::size_t>(
              table.number("lanes", static_cast<std::int64_t>(usual.lanes), 1, 256)),
          std::chrono::seconds(table.number("settle", usual.settle.count(), 0, 86400)),
          std::chrono::seconds(table.number("patience", usual.patience.count(), 0, 86400)),
          read_result_names(table),
          !table.has("notices") || table.flag("notices")};
}

Strangers read_strangers(const TomlTable& top) {
  const std::string word = top.scalar("strangers");
  if (word == "serve") return Strangers::serve;
  if (word == "refuse") return Strangers::refuse;
  throw top.fault("strangers", R"(strangers must be "serve" or "refuse")");
}

Settings read_partner(const TomlTable& table) {
  Settings settings;
  for (const std::string& key : table.keys()) settings[key] = read_partner_setting(table, key);
  return settings;
}

}  // namespace

std::string read_partner_setting(const TomlTable& table, const std::string& key) {
  std::string value = table.scalar(key);
  // Only the value is checked here. Whether it fits the other settings shows once all are read.
  std::string prefix;
  try {
    const Setting& setting = setting_named(key);
    prefix = key + ": ";
    Agreement scratch = make_agreement({}, {});
    setting.apply(scratch, value);
  } catch (const Fault& fault) {
    throw table.fault(key, prefix + fault.what(), fault.hint());
  }
  return value;
}

Config parse_config(const std::string& text, const std::filesystem::path& path) {
  const TomlTable top = TomlTable::parse(text, path);
  top.check_version(config_version);
  top.allow_only({"version", "id", "addresses", "token", "partner", "store", "gateway", "strict",
                  "strangers", "signing-key"});
  Config config{.id = top.scalar("id"), .addresses = top.texts("addresses")};
  config.strict = top.flag("strict");
  if (top.has("strangers")) config.strangers = read_strangers(top);
  config.signing_key = top.text("signing-key", "");
  read_token(top.table("token"), config);
  config.store_url = read_store(top.table("store"));
  config.gateway = read_gateway(top.table("gateway"));
  const TomlTable partners = top.table("partner");
  for (const std::string& address : partners.keys()) {
    config.partners[address] = read_partner(partners.table(address));
    try {
      check_address_form(address);
      make_agreement({}, config.partners[address], 4).check();
    } catch (const Fault& fault) {
      throw partners.fault(address, fault.what(), fault.hint());
    }
  }
  return config;
}

Config read_config(const std::filesystem::path& path) {
  return parse_config(read_file(path), path);
}

}  // namespace ediseal

#include "ediseal/engine/party/home.h"

#include <fcntl.h>

#include <algorithm>
#include <cstdlib>

#include "ediseal/edifact/charset.h"
#include "ediseal/engine/base/error.h"
#include "ediseal/engine/store/counters.h"
#include "ediseal/engine/store/journal.h"
#include "ediseal/engine/store/move.h"
#include "ediseal/engine/store/witness.h"
#include "ediseal/token/administration.h"
#include "ediseal/token/error.h"

namespace ediseal {
namespace {

namespace fs = std::filesystem;

constexpr const char* config_name = "ediseal.toml";
constexpr const char* store_name = "store.sqlite";

/// Returns `uri` completed for the home's own SoftHSM. SoftHSM needs an absolute path in its
/// configuration file, so the file is rewritten if the home has moved.
std::string in_soft_folder(const fs::path& home, const std::string& uri) {
  const fs::path folder = home / "softhsm";
  const fs::path file = folder / "softhsm2.conf";
  const std::string text = "directories.tokendir = " + (folder / "tokens").string() +
                           "\nobjectstore.backend = file\nlog.level = ERROR\n";
  if (text.find('#') != std::string::npos || std::ranges::count(text, '=') != 3) {
    throw Fault(Fault::Kind::usage,
                "SoftHSM cannot work in a folder whose path holds # or =", "choose another home");
  }
  if (!exists(file) || read_file(file) != text) {
    make_folders(folder / "tokens");
    write_file(file, text, Replace::yes, 0600);
    give_to_folder_owner(file);
  }
  return token::with_query(token::with_query(uri, "module-path", token::softhsm_module().string()),
                           "x-softhsm-conf", file.string());
}

/// Returns the token's URI without its module.
std::string make_soft_token(const fs::path& home, const std::string& label,
                            token::PinSource& pins) {
  const std::string any = in_soft_folder(home, "pkcs11:");
  const std::vector<token::TokenInfo> present = token::list_tokens(any);
  const auto found = std::ranges::find(present, label, &token::TokenInfo::label);
  token::TokenInfo made = found != present.end() ? *found : token::TokenInfo{};
  if (!made.has_pin) {
    const token::Secret user = pins.pin({token::PinRole::user, label});
    made = token::initialise_token(any, label, pins.pin({token::PinRole::officer, label}), user);
  }
  return made.uri.substr(0, made.uri.find_first_of(";?"));
}

/// Makes the token's lock file if it is missing, so that root does not make it for itself alone. A
/// failure is left for the token to report, when it takes the lock.
void make_lock_file(const fs::path& path) {
  const Descriptor made(open(path.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0644), path);
  if (made) give_to_folder_owner(path);
}

std::unique_ptr<Database> open_store(const fs::path& home, const std::string& url) {
  return url.empty() ? open_sqlite(home / store_name) : open_postgresql(url);
}

std::string environment(const char* name) {
  const char* const value = std::getenv(name);
  return value != nullptr ? value : "";
}

}  // namespace

void check_party_id(const std::string& id) {
  constexpr std::size_t longest = 17;
  if (!id.empty() && edifact::is_plain(id, longest) && id.front() != ' ' && id.back() != ' ')
    return;
  throw Fault(Fault::Kind::usage, edifact::excerpt(id) + " cannot be a party's ID",
              "an ID has 1 to 17 ASCII characters; it need not be the address in UNB");
}

Home::Home(const fs::path& folder, Clock clock)
    : folder_(fs::weakly_canonical(fs::absolute(folder))), clock_(std::move(clock)) {
  if (!is_at(folder_)) {
    throw Fault(Fault::Kind::usage, "there is no home in " + folder.string(),
                "make one with `ediseal init`, or name yours with --home or EDISEAL_HOME");
  }
  config_time_ = last_write_time(folder_ / config_name);
  config_ = read_config(folder_ / config_name);
  connect();
}

Home Home::with_settings(const fs::path& folder, Config config) {
  Home home;
  home.folder_ = folder;
  home.clock_ = system_time;
  home.config_ = std::move(config);
  home.config_is_current_ = false;
  home.connect();
  return home;
}

Home Home::in_memory(Config config) {
  Home home;
  home.clock_ = system_time;
  home.config_ = std::move(config);
  home.config_.soft = false;
  home.database_ = open_sqlite({});
  home.trust_ = std::make_unique<Trust>(*home.database_);
  return home;
}

void Home::connect() {
  if (config_.store_url.empty() && !exists(folder_ / store_name)) {
    // Do not create an empty store here: it would forget revocations, and start the counters again.
    throw Fault(Fault::Kind::storage, (folder_ / store_name).string() + " is missing",
                "bring it back with `ediseal store restore`; `ediseal init --force` starts afresh, "
                "and forgets what was delivered and revoked");
  }
  database_ = config_.store_url.empty() ? open_sqlite(folder_ / store_name)
                                        : open_existing_postgresql(config_.store_url);
  trust_ = std::make_unique<Trust>(*database_);
}

void Home::create(const fs::path& folder, Config config, token::PinSource& pins, Replace replace) {
  check_party_id(config.id);
  for (const std::string& address : config.addresses) check_address_form(address);
  const fs::path home = fs::weakly_canonical(fs::absolute(folder));
  if (is_at(home) && replace == Replace::no) {
    throw Fault(Fault::Kind::usage, "there is already a home in " + folder.string(),
                "--force changes its ID and token, and keeps all else");
  }
  if (!config.token.uri.empty()) static_cast<void>(token::open_token(config.token, nullptr));
  if (create_directories(home) || fs::is_empty(home)) permissions(home, fs::perms::owner_all);
  if (config.soft) config.token.uri = make_soft_token(home, config.id, pins);
  const std::string url_before = is_at(home) ? read_config(home / config_name).store_url : "";
  if (is_at(home) && !config.store_url.empty() && url_before.empty())
    throw Fault(Fault::Kind::usage, "this home has a store", "move it with `ediseal store move`");
  const auto store = open_store(home, config.store_url.empty() ? url_before : config.store_url);
  store->check_dependable();
  if (last_number(*store, "journal") == 0) Witness::of_home(home).erase();  // It starts afresh.
  // The configuration is written last, so that an interrupted init can simply be run again.
  write_config(home / config_name, config);
}

std::unique_ptr<Database> Home::open_for_restoring(const fs::path& folder) {
  const std::string url = read_config(folder / config_name).store_url;
  const fs::path file = folder / store_name;
  try {
    std::unique_ptr<Database> store = open_store(folder, url);
    if (!url.empty() || store->run("PRAGMA quick_check(1)").at(0).text(0) == "ok") return store;
  } catch (const Fault& fault) {
    if (!url.empty() || !fault.hint().empty()) throw;
  }
  const std::string aside = "-damaged-" + std::to_string(system_time().time_since_epoch().count());
  for (const char* ending : {"", "-wal", "-shm"}) {
    if (exists(fs::path(file.string() + ending)))
      fs::rename(file.string() + ending, file.string() + aside + ending);
  }
  return open_sqlite(file);
}

void Home::leave_to_owner(const fs::path& folder) {
  if (std::error_code unreadable; exists(folder / "softhsm/softhsm2.conf", unreadable))
    give_tree_to_folder_owner(folder / "softhsm");
}

bool Home::is_at(const fs::path& folder) { return exists(folder / config_name); }

bool Home::owns(const fs::path& file) {
  std::error_code unreadable;
  for (fs::path part = canonical_path(file); part.has_relative_path(); part = part.parent_path()) {
    const std::string name = part.filename();
    if ((name == config_name || name.starts_with(store_name) || name == "softhsm" ||
         name == "witness") &&
        exists(part.parent_path() / config_name, unreadable))
      return true;
  }
  return false;
}

fs::path Home::default_folder() {
  if (const std::string home = environment("EDISEAL_HOME"); !home.empty()) return home;
  if (const fs::path data = environment("XDG_DATA_HOME"); data.is_absolute())
    return data / "ediseal";
  return fs::path(environment("HOME")) / ".local/share/ediseal";
}

bool Home::refresh() {
  const std::int64_t changes = last_number(*database_, CertificateStore::change_counter);
  const bool new_trust = std::exchange(trust_changes_, changes) != changes;
  if (new_trust) trust_->forget();
  if (is_in_memory()) return new_trust;
  std::error_code missing;  // Reading the file reports that.
  const fs::file_time_type time = last_write_time(folder_ / config_name, missing);
  if (std::exchange(config_time_, time) == time) return new_trust;
  config_is_current_ = false;
  config_ = read_config(folder_ / config_name);
  config_is_current_ = true;
  return true;
}

std::int64_t Home::move_store(const std::string& url) {
  if (!config_.store_url.empty())
    throw Fault(Fault::Kind::usage, "the store is in PostgreSQL already");
  if (!is_postgresql_url(url))
    throw Fault(Fault::Kind::usage, "the store's URL must begin with postgresql://");
  const Descriptor lock = lock_file(folder_ / "lock");
  std::unique_ptr<Database> target = open_postgresql(url);
  const std::int64_t entries = ediseal::move_store(
      *database_, *target, [&] { write_store_url(folder_ / config_name, url); });
  config_.store_url = url;
  trust_ = std::make_unique<Trust>(*target);
  database_ = std::move(target);
  return entries;
}

void Home::add_partner(const std::string& address, const Settings& settings, Replace replace) {
  write_partner(folder_ / config_name, address, settings, replace);
  note_partner(address);
}

void Home::change_partner(const std::string& address, const Settings& changes,
                          const std::vector<std::string>& unset) {
  ediseal::change_partner(folder_ / config_name, address, changes, unset);
  note_partner(address);
}

void Home::remove_partner(const std::string& address) {
  erase_partner(folder_ / config_name, address);
  config_.partners.erase(address);
  Journal(*database_).event(now(), "removed the partner " + address);
}

void Home::use_signing_key(const std::string& name) {
  write_signing_key(folder_ / config_name, name);
  config_.signing_key = name;
  Journal(*database_)
      .event(now(), name.empty() ? "set the signing key: the newest"
                                 : "set the signing key: " + edifact::display(name));
}

void Home::note_partner(const std::string& address) {
  config_.partners = read_config(folder_ / config_name).partners;
  std::string text = format_settings(config_.partners[address]);
  std::ranges::replace(text, '\n', ' ');
  Journal(*database_).event(now(), "set the partner " + address + ": " + edifact::display(text));
}

std::string Home::complete_uri(const std::string& uri) const {
  const bool names_module = uri.find("module-") != std::string::npos;
  return config_.soft && !names_module ? in_soft_folder(folder_, uri) : uri;
}

bool Home::token_is_present() const {
  std::vector<std::string> uris = config_.token.failover;
  uris.insert(uris.begin(), config_.token.uri);
  return std::ranges::any_of(uris, [this](const std::string& uri) {
    try {
      return !token::list_tokens(complete_uri(uri)).empty();
    } catch (const token::TokenError& error) {
      if (error.kind() != token::TokenError::Kind::absent) throw;
      return false;
    }
  });
}

std::string Home::module_uri() const {
  const std::string& uri = config_.token.uri;
  return complete_uri("pkcs11:" + uri.substr(std::min(uri.find('?'), uri.size())));
}

std::shared_ptr<token::Token> Home::open_token(const std::shared_ptr<token::PinSource>& pins,
                                               const std::string& uri) const {
  token::TokenOptions options = config_.token;
  if (!options.lock_file.empty()) options.lock_file = folder_ / options.lock_file;
  if (!uri.empty()) {
    options.uri = uri;
    options.second_uri.clear();
    options.failover.clear();
    options.lock_file.clear();
  }
  if (!options.lock_file.empty()) make_lock_file(options.lock_file);
  if (options.uri.empty()) {
    throw Fault(Fault::Kind::usage, "this home has no token",
                "give it one with `ediseal init --force` and --token or --soft");
  }
  options.uri = complete_uri(options.uri);
  if (!options.second_uri.empty()) options.second_uri = complete_uri(options.second_uri);
  for (std::string& other : options.failover) other = complete_uri(other);
  return token::open_token(options, pins);
}

}  // namespace ediseal

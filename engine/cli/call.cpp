#include "ediseal/engine/cli/call.h"

#include <fmt/format.h>

#include <cstdlib>

#include "ediseal/edifact/error.h"
#include "ediseal/engine/base/choice.h"
#include "ediseal/engine/cli/pins.h"
#include "ediseal/engine/cli/progress.h"
#include "ediseal/engine/store/witness.h"

namespace ediseal::cli {
namespace {

class StreamSink final : public edifact::Sink {
 public:
  explicit StreamSink(std::FILE* stream) : stream_(stream) {}
  /// A failed write is detected later, by ferror().
  void write(std::string_view bytes) override {
    static_cast<void>(std::fwrite(bytes.data(), 1, bytes.size(), stream_));
  }

 private:
  std::FILE* stream_;
};

void print_line(std::FILE* stream, const std::string& line) {
  erase_progress_bar();
  if (stream == stderr) static_cast<void>(std::fflush(stdout));
  StreamSink(stream).write(line + "\n");
}

std::string dump(const Json& value) {
  return value.dump(-1, ' ', false, Json::error_handler_t::replace);
}

}  // namespace

std::string Call::value(std::string_view name, const std::string& fallback) const {
  return has(name) ? values(name).back() : fallback;
}

std::vector<std::string> Call::values(std::string_view name) const {
  const auto found = values_.find(name);
  return found != values_.end() ? found->second : std::vector<std::string>{};
}

std::int64_t Call::number(std::string_view name, std::int64_t fallback, std::int64_t least,
                          std::int64_t most) const {
  try {
    return has(name) ? choose_number(value(name), least, most) : fallback;
  } catch (const Fault& fault) {
    throw Fault(fault.kind(), fmt::format("{}: {}", name, fault.what()));
  }
}

std::optional<Time> Call::time(std::string_view name) const {
  return has(name) ? std::optional(parse_time(value(name))) : std::nullopt;
}

Settings Call::settings() const {
  Settings given;
  for (const std::string& name : values(given_settings)) {
    const Setting& setting = setting_named(name.substr(2));
    given.emplace(setting.name, setting.type == Setting::Type::flag ? "true" : value(name));
  }
  return given;
}

std::filesystem::path Call::home_folder() const {
  return has("--home") ? std::filesystem::path(value("--home")) : Home::default_folder();
}

Home& Call::home() {
  if (home_) return *home_;
  home_.emplace(home_folder()).database().on_wait = [this](std::chrono::seconds waited) {
    if (waited < 2 * StoreBusy::after && wants_text())
      tell(program_ + ": waiting for another process that holds the store");
    return waited < std::chrono::minutes(1);
  };
  return *home_;
}

std::string Call::pin_file() const {
  const char* const from_environment = std::getenv("EDISEAL_PIN_FILE");
  return value("--pin-file", from_environment != nullptr ? from_environment : "");
}

std::shared_ptr<token::PinSource> Call::pins(Prompts prompts) const {
  const char* const key_file = std::getenv("EDISEAL_KEY_PIN_FILE");
  return std::make_shared<Pins>(
      PinFiles{pin_file(), value("--key-pin-file", key_file != nullptr ? key_file : ""),
               value("--so-pin-file"), prompts == Prompts::on_a_terminal});
}

Keyring& Call::keyring() {
  // Verification may ask for the keyring from any thread.
  const std::scoped_lock lock(keyring_mutex_);
  if (!keyring_) keyring_.emplace(home().open_token(pins(), value("--token")), home().trust());
  return *keyring_;
}

void Call::reading(const std::string& file, const std::function<void()>& work) {
  const std::string name = file == "-" ? "standard input" : file;
  subject_ = name + ": ";
  ediseal::reading(name, work);
  subject_.clear();
}

std::FILE* Call::report_stream() const {
  const auto takes_stdout = [this](std::string_view name) {
    return value(name) == "-" || value(name) == "/dev/stdout";
  };
  return takes_stdout("--output") || takes_stdout("--ack") || takes_stdout("--autack") ||
                 takes_stdout("--rejected")
             ? stderr
             : stdout;
}

void Call::say(const std::string& line) {
  if (wants_text()) print_line(report_stream(), line);
}

void Call::reject(const std::string& line) {
  rejected_ = true;
  if (!wants_json()) print_line(has("--quiet") ? stderr : report_stream(), line);
}

void Call::warn(const std::string& text) {
  if (wants_json()) append("warnings", subject_ + text);
  if (wants_text()) print_line(stderr, fmt::format("{}: warning: {}{}", program_, subject_, text));
}

void Call::insist(const std::string& text) {
  warn(text);
  if (!wants_text() && !wants_json())
    print_line(stderr, fmt::format("{}: warning: {}{}", program_, subject_, text));
}

void Call::tell(const std::string& text) { print_line(stderr, text); }

void Call::append(const std::string& key, const Json& item) {
  if (!wants_json()) return;
  TempBuffer& items = list(key);
  items.write((items.size() == 0 ? "\n  " : ",\n  ") + dump(item));
}

void Call::print_json(bool ok) {
  erase_progress_bar();
  StreamSink out(report_stream());
  out.write(ok ? R"({"ok":true)" : R"({"ok":false)");
  for (const auto& [key, member] : members_.items())
    out.write("," + dump(key) + ":" + dump(member));
  for (const auto& [key, items] : lists_) {
    out.write("," + dump(key) + ":[");
    items.copy_to(out);
    out.write("]");
  }
  out.write("}\n");
}

int Call::finish() {
  // A later restore of the store would undo this command, and must then be noticed.
  if (home_ && home_->database().commits() != 0)
    Witness::of_home(home_->folder()).confirm_head(home_->database(), home_->now());
  if (wants_json()) print_json(!rejected_);
  if (std::fflush(stdout) != 0 || std::ferror(stdout) != 0) {
    const Fault fault = Fault::from_errno(Fault::Kind::storage, "cannot write the report");
    if (errno != EPIPE) tell(program_ + ": " + fault.what());
    return static_cast<int>(fault.kind());
  }
  return rejected_ ? static_cast<int>(Fault::Kind::security) : 0;
}

int Call::fail(const Fault& fault) {
  const int status = static_cast<int>(fault.kind());
  if (wants_json()) {
    for (auto& [key, items] : lists_)
      // Drop the listed items, because the output that they describe was not written.
      items = TempBuffer();
    members_ = {{"error", {{"status", status}, {"message", fault.what()}, {"hint", fault.hint()}}}};
    print_json(false);
    if (report_stream() == stderr) return status;
  }
  tell(program_ + ": " + fault.what());
  if (!fault.hint().empty()) tell("hint: " + fault.hint());
  return status;
}

std::vector<Option> setting_options(std::vector<Option> others,
                                    const std::vector<std::string_view>& names) {
  for (const std::string_view name : names) {
    const Setting& setting = choose_entry(name, known_settings(), &Setting::name);
    others.push_back(
        {fmt::format("--{}", name), std::string(setting.placeholder), std::string(setting.help),
         setting.type == Setting::Type::flag ? Option::Kind::flag : Option::Kind::value, false,
         false, true});
  }
  return others;
}

}  // namespace ediseal::cli

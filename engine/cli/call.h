#pragma once

#include <cstdio>
#include <map>
#include <memory>
#include <mutex>
#include <optional>
#include <string>
#include <vector>

#include "ediseal/engine/base/error.h"
#include "ediseal/engine/base/json_file.h"
#include "ediseal/engine/cli/command.h"
#include "ediseal/engine/party/home.h"
#include "ediseal/engine/pki/keyring.h"
#include "ediseal/engine/store/files.h"

namespace ediseal::cli {

/// One run of a command: its options, its home and token, and its report. A command states its
/// results both as text and as JSON, and the user's options decide which is printed.
class Call {
 public:
  using Values = std::map<std::string, std::vector<std::string>, std::less<>>;

  /// Under this name, the values list the options that are partners' settings.
  static constexpr const char* given_settings = "(settings)";

  Call(std::string program, Values values)
      : program_(std::move(program)), values_(std::move(values)) {}

  [[nodiscard]] bool has(std::string_view name) const { return values_.contains(name); }
  [[nodiscard]] std::string value(std::string_view name, const std::string& fallback = {}) const;
  [[nodiscard]] std::vector<std::string> values(std::string_view name) const;
  [[nodiscard]] std::int64_t number(std::string_view name, std::int64_t fallback,
                                    std::int64_t least, std::int64_t most) const;
  [[nodiscard]] std::optional<Time> time(std::string_view name) const;
  /// The partner settings among the options.
  [[nodiscard]] Settings settings() const;
  [[nodiscard]] Replace replace() const { return has("--force") ? Replace::yes : Replace::no; }

  [[nodiscard]] std::filesystem::path home_folder() const;
  [[nodiscard]] Home& home();
  [[nodiscard]] std::string pin_file() const;
  enum class Prompts { on_a_terminal, never };
  [[nodiscard]] std::shared_ptr<token::PinSource> pins(
      Prompts prompts = Prompts::on_a_terminal) const;
  [[nodiscard]] Keyring& keyring();

  /// Runs `work`, and adds the name `file` to any error about the file's content.
  void reading(const std::string& file, const std::function<void()>& work);

  /// A line of the text report.
  void say(const std::string& line);
  /// A line that says why the command fails a security check. --quiet does not hide it.
  void reject(const std::string& line);
  void warn(const std::string& text);
  /// A warning that --quiet does not hide.
  void insist(const std::string& text);
  /// Prints at once, whatever the options say. It is for text that a person is asked to confirm.
  static void tell(const std::string& text);

  [[nodiscard]] bool wants_json() const { return has("--json"); }
  [[nodiscard]] bool wants_text() const { return !wants_json() && !has("--quiet"); }
  /// A member of the JSON report.
  void set(const std::string& key, Json value) { members_[key] = std::move(value); }
  /// Declares a list in the JSON report. A long list is kept in a temporary file.
  TempBuffer& list(const std::string& key) { return lists_[key]; }
  void append(const std::string& key, const Json& item);

  /// finish() and fail() end the report, and return the exit status.
  int finish();
  int fail(const Fault& fault);

 private:
  [[nodiscard]] std::FILE* report_stream() const;
  void print_json(bool ok);

  std::string program_;
  Values values_;
  std::optional<Home> home_;
  std::mutex keyring_mutex_;
  std::optional<Keyring> keyring_;
  std::string subject_;
  bool rejected_ = false;
  Json members_ = Json::object();
  std::map<std::string, TempBuffer> lists_;
};

/// Returns `others` together with an option for each partner setting in `names`.
[[nodiscard]] std::vector<Option> setting_options(std::vector<Option> others,
                                                  const std::vector<std::string_view>& names);

}  // namespace ediseal::cli

#pragma once

#include <functional>
#include <string>
#include <vector>

/// The frame of the three programs. A command declares its options, and a Call has their values.
namespace ediseal::cli {

class Call;

struct Option {
  enum class Kind { flag, value, values };

  /// "IN" for an argument; "--name" or "-n,--name" for an option. A Call knows it by the last part.
  std::string names;
  std::string placeholder;
  std::string help;
  Kind kind = Kind::value;
  bool required = false;
  bool writes = false;      ///< It names a file that the command writes.
  bool is_setting = false;  ///< It is a partner's setting.

  [[nodiscard]] std::string key() const { return names.substr(names.rfind(',') + 1); }
  [[nodiscard]] Option mandatory() const { return {names, placeholder, help, kind, true, writes}; }
  [[nodiscard]] Option optional() const { return {names, placeholder, help, kind, false, writes}; }
  [[nodiscard]] Option repeated() const {
    return {names, placeholder, help, Kind::values, required, writes};
  }
};

inline Option argument(std::string name, std::string help) {
  return {std::move(name), {}, std::move(help), Option::Kind::value, true};
}
inline Option option(std::string names, std::string placeholder, std::string help) {
  return {std::move(names), std::move(placeholder), std::move(help)};
}
inline Option flag(std::string names, std::string help) {
  return {std::move(names), {}, std::move(help), Option::Kind::flag};
}
inline Option written(std::string names, std::string placeholder, std::string help) {
  return {
      std::move(names), std::move(placeholder), std::move(help), Option::Kind::value, false, true};
}
inline Option output(std::string placeholder, std::string help) {
  return written("-o,--output", std::move(placeholder), std::move(help)).mandatory();
}

struct Command {
  std::string name;
  std::string summary;
  std::vector<Option> options;
  std::vector<std::string> examples;
  /// Empty for a command that only groups others.
  std::function<void(Call&)> run;
  std::vector<Command> commands;
};

/// What every command takes.
[[nodiscard]] std::vector<Option> common_options();

/// Parses the command line, runs the command, reports any fault, and returns the exit status.
int run_program(const Command& program, int argc, const char* const* argv);

}  // namespace ediseal::cli

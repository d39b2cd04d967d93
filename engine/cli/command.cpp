#include "ediseal/engine/cli/command.h"

#include <CLI/CLI.hpp>
#include <iostream>
#include <set>
#include <span>

#include "ediseal/edifact/charset.h"
#include "ediseal/engine/cli/call.h"
#include "ediseal/engine/cli/manual.h"
#include "ediseal/engine/party/process.h"

namespace ediseal::cli {
namespace {

void declare(CLI::App& app, const Option& option, const std::string& group) {
  CLI::Option* added = nullptr;
  if (option.kind == Option::Kind::flag) {
    added = app.add_flag(option.names, option.help)->disable_flag_override();
  } else {
    added = app.add_option(option.names, option.help)
                ->type_name(option.placeholder)
                ->required(option.required);
  }
  if (option.kind == Option::Kind::values) {
    added->multi_option_policy(CLI::MultiOptionPolicy::TakeAll);
    if (option.names.front() != '-') added->expected(1, -1)->allow_extra_args();
  }
  added->group(group);
}

/// Declares a command to the parser. Declaring options is slow, so a subcommand gets its options
/// only if `words` name it.
void declare(CLI::App& app, const Command& command, std::span<const char* const> words) {
  for (const Option& option : command.options) declare(app, option, "Options");
  for (const Option& option : common_options()) declare(app, option, "Common options");
  std::string footer = command.examples.empty() ? "" : "Examples:";
  for (const std::string& example : command.examples) footer += "\n  " + example;
  app.footer(footer);
  app.require_subcommand(0, 1);
  for (const Command& inner : command.commands) {
    CLI::App& added = *app.add_subcommand(inner.name, inner.summary)->group("Commands");
    if (std::ranges::count(words, std::string_view(inner.name)) != 0) declare(added, inner, words);
  }
}

/// Returns the chosen subcommand, and collects the option values of each command on the way to it.
const Command& collect(CLI::App*& app, const Command& command, Call::Values& values) {
  for (const auto& options : {command.options, common_options()}) {
    for (const Option& option : options) {
      const CLI::Option* const parsed = app->get_option(option.key());
      if (parsed->count() == 0) continue;
      values[option.key()] = parsed->results();
      if (option.is_setting) values[Call::given_settings].push_back(option.key());
    }
  }
  for (const Command& inner : command.commands) {
    if (app->got_subcommand(inner.name))
      return collect(app = app->get_subcommand(inner.name), inner, values);
  }
  return command;
}

std::string path_of(const CLI::App* app) {
  std::string path = app->get_name();
  while (!app->get_subcommands().empty()) {
    app = app->get_subcommands().front();
    path += " " + app->get_name();
  }
  return path;
}

bool is_help(std::span<const char* const> arguments) {
  return arguments.size() > 1 && std::string_view(arguments[1]) == "help";
}

/// The program's arguments, with "help COMMAND" turned into "COMMAND --help".
std::vector<const char*> words_of(std::span<const char* const> arguments) {
  std::vector<const char*> words(arguments.begin(), arguments.end());
  if (!is_help(arguments)) return words;
  words.erase(words.begin() + 1);
  words.push_back("--help");
  return words;
}

/// Stops two outputs from naming the same file, and any output from replacing a home's
/// configuration, store or token. --force does not lift this.
void check_outputs(const Command& command, const Call& call) {
  std::set<std::filesystem::path> taken;
  for (const Option& option : command.options) {
    for (const std::string& path :
         option.writes ? call.values(option.key()) : std::vector<std::string>{}) {
      if (path.empty() || is_stream(path)) continue;
      if (Home::owns(path))
        throw Fault(Fault::Kind::usage, path + " is part of a home", "choose another name");
      if (!taken.insert(canonical_path(path)).second)
        throw Fault(Fault::Kind::usage, path + " is named for two purposes");
    }
  }
}

/// Runs the command. However it ends, the home's owner can use what root has made there.
void run_and_leave_home(const Command& command, Call& call) {
  try {
    command.run(call);
  } catch (...) {
    Home::leave_to_owner(call.home_folder());
    throw;
  }
  Home::leave_to_owner(call.home_folder());
}

}  // namespace

std::vector<Option> common_options() {
  return {
      option("--home", "DIR",
             "Your home, the folder with your settings and database (default: EDISEAL_HOME, "
             "else ~/.local/share/ediseal)"),
      option("--pin-file", "FILE",
             "Read the token's PIN from this file (default: EDISEAL_PIN_FILE, else ask)"),
      option("--key-pin-file", "FILE",
             "Read from this file the PIN of a key that asks for one at each use (default: "
             "EDISEAL_KEY_PIN_FILE)"),
      flag("--json", "Report in JSON"),
      flag("-q,--quiet", "Report only rejections and errors"),
      flag("--force", "Replace what already exists, or override a refusal that names this option")};
}

int run_program(const Command& program, int argc, const char* const* argv) {
  harden_process();
  CLI::App app(program.summary, program.name);
  app.get_formatter()->column_width(30);
  app.get_formatter()->label("SUBCOMMAND", "COMMAND");
  app.get_formatter()->label("Positionals", "Arguments");
  app.get_formatter()->label("REQUIRED", "(required)");
  app.set_version_flag("--version", program.name + " " EDISEAL_VERSION);
  const auto print_manual = [&](const std::string& form) {
    if (form == "man") std::cout << man_page(program, EDISEAL_VERSION);
    if (form == "markdown") std::cout << markdown_manual(program);
    if (form == "bash") std::cout << bash_completion(program);
    throw CLI::Success();
  };
  app.add_option_function<std::string>("--manual", print_manual,
                                       "Print the man page, its Markdown, or the completion")
      ->check(CLI::IsMember({"man", "markdown", "bash"}))
      ->type_name("");
  const std::vector<const char*> words = words_of({argv, argv + argc});
  declare(app, program, words);

  const auto misuse = [&](const std::string& cause) {
    const bool json = std::find(argv, argv + argc, std::string_view("--json")) != argv + argc;
    return Call(program.name, json ? Call::Values{{"--json", {}}} : Call::Values{})
        .fail(Fault(Fault::Kind::usage, cause, "see `" + path_of(&app) + " --help`"));
  };
  const auto unknown_word = [&] {
    return misuse("this is no command, option or argument here: " +
                  edifact::excerpt(app.remaining(true).front()));
  };
  try {
    app.parse(static_cast<int>(words.size()), words.data());
  } catch (const CLI::Success& request) {
    if (is_help({argv, argv + argc}) && !app.remaining(true).empty()) return unknown_word();
    return app.exit(request);
  } catch (const CLI::ExtrasError&) {
    return unknown_word();
  } catch (const CLI::ParseError& error) {
    return misuse(error.what());
  }

  Call::Values values;
  CLI::App* chosen = &app;
  const Command& command = collect(chosen, program, values);
  if (!command.run) return misuse("a command is missing");
  Call call(program.name, std::move(values));
  try {
    check_outputs(command, call);
    run_and_leave_home(command, call);
    return call.finish();
  } catch (const std::exception& error) {
    return call.fail(Fault::from(error));
  }
}

}  // namespace ediseal::cli

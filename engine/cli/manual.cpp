#include "ediseal/engine/cli/manual.h"

#include <fmt/format.h>

namespace ediseal::cli {
namespace {

using Visit = std::function<void(const std::string& path, const Command& command)>;

void for_each_command(const Command& command, const std::string& above, const Visit& visit) {
  const std::string path = above.empty() ? command.name : above + " " + command.name;
  visit(path, command);
  for (const Command& inner : command.commands) for_each_command(inner, path, visit);
}

bool is_argument(const Option& option) { return !option.names.starts_with('-'); }

/// "-o, --output FILE"
std::string spelled(const Option& option) {
  std::string text = option.names;
  if (const std::size_t comma = text.find(','); comma != std::string::npos)
    text.insert(comma + 1, " ");
  if (!option.placeholder.empty()) text += " " + option.placeholder;
  return option.kind == Option::Kind::values ? text + "..." : text;
}

std::string explained(const Option& option) {
  if (option.required == is_argument(option)) return option.help;
  return option.help + (option.required ? " (required)" : " (optional)");
}

std::string escaped(std::string_view text, std::string_view special) {
  std::string out;
  for (const char c : text) {
    if (special.find(c) != std::string_view::npos) out += '\\';
    out += c;
  }
  return out;
}

std::string markdown_table(const std::vector<Option>& options) {
  std::string text = options.empty() ? "" : "\n| Option | Meaning |\n|---|---|\n";
  for (const Option& option : options)
    text += fmt::format("| `{}` | {} |\n", escaped(spelled(option), "|"),
                        escaped(explained(option), "|"));
  return text;
}

std::string man_list(const std::vector<Option>& options) {
  std::string text;
  for (const Option& option : options)
    text += fmt::format(".TP\n.B {}\n\\&{}\n", escaped(spelled(option), "-"), explained(option));
  return text;
}

}  // namespace

std::string markdown_manual(const Command& program) {
  std::string text;
  for_each_command(program, {}, [&](const std::string& path, const Command& command) {
    if (&command == &program)
      text += fmt::format("\n## {}\n\n{}\n\nEvery command takes these:\n{}", path, command.summary,
                          markdown_table(common_options()));
    if (!command.run) return;
    text += fmt::format("\n### {}\n\n{}.\n\n    {}\n{}", path, command.summary,
                        fmt::join(command.examples, "\n    "), markdown_table(command.options));
  });
  return text;
}

std::string man_page(const Command& program, std::string_view version) {
  std::string text = fmt::format(
      ".TH {0} 1 \"\" \"ediseal {1}\"\n.SH NAME\n{0} \\- security for UN/EDIFACT, with private "
      "keys on PKCS#11 tokens\n"
      ".SH SYNOPSIS\n.B {0}\n.I COMMAND\n.RI [ OPTIONS ]\n.SH DESCRIPTION\n{2}\n.SH "
      "OPTIONS\n{3}.SH COMMANDS\n",
      program.name, version, program.summary, man_list(common_options()));
  for_each_command(program, {}, [&](const std::string& path, const Command& command) {
    if (!command.run) return;
    text += fmt::format(".SS {}\n{}.\n{}.PP\n.EX\n", escaped(path, "-"), command.summary,
                        man_list(command.options));
    for (const std::string& example : command.examples) text += escaped(example, "-\\") + "\n";
    text += ".EE\n";
  });
  return text +
         ".SH SEE ALSO\n.BR ediseal (1),\n.BR ediseal\\-keys (1),\n.BR ediseal\\-ca (1),\nand the "
         "manual in\n.IR /usr/share/doc/ediseal .\n";
}

std::string bash_completion(const Command& program) {
  std::string cases;
  for_each_command(program, {}, [&](const std::string& path, const Command& command) {
    std::string inner;
    std::string options = "--help";
    for (const Command& each : command.commands) inner += " " + each.name;
    for (const auto& list : {command.options, common_options()}) {
      for (const Option& option : list) options += is_argument(option) ? "" : " " + option.key();
    }
    cases += fmt::format("      '{}') commands='{}' options='{}' ;;\n", path, inner, options);
  });
  return fmt::format(R"(_{0}() {{
  local word path='' commands='' options=''
  for word in {0} "${{COMP_WORDS[@]:1:COMP_CWORD-1}}"; do
    case "$path$word" in
{1}      *) continue ;;
    esac
    path+="$word "
  done
  [[ $2 != -* ]] || commands=$options
  mapfile -t COMPREPLY < <(compgen -W "$commands" -- "$2")
}}
complete -o default -F _{0} {0}
)",
                     program.name, cases);
}

}  // namespace ediseal::cli

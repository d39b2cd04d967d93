#include <fmt/format.h>

#include "ediseal/engine/cli/call.h"
#include "ediseal/engine/cli/commands/commands.h"
#include "ediseal/engine/cli/render.h"
#include "ediseal/engine/exchange/home_check.h"

namespace ediseal::cli {
namespace {

void run_home_check(Call& call) {
  std::size_t problems = 0;
  std::size_t notes = 0;
  call.list("concerns");
  for (const Concern& concern : check_home(call.home())) {
    const bool is_problem = concern.level == Concern::Level::problem;
    const char* const level = is_problem ? "problem" : "note";
    call.append("concerns", {{"level", level},
                             {"topic", concern.topic},
                             {"partner", concern.partner},
                             {"text", concern.text},
                             {"hint", concern.hint}});
    const std::string lines =
        fmt::format("{}: {}{}\n  hint: {}", level,
                    concern.partner.empty() ? "" : "partner " + concern.partner + ": ",
                    concern.text, concern.hint);
    if (is_problem) {
      ++problems;
      call.reject(lines);
    } else {
      ++notes;
      call.say(lines);
    }
  }
  call.set("problems", problems);
  call.set("notes", notes);
  call.say(fmt::format("{}, {}", counted(problems, "problem"), counted(notes, "note")));
}

}  // namespace

Command check_command() {
  return {"check",
          "Find the settings and certificates that will stop work or weaken it",
          {},
          {"ediseal check", "ediseal check --json | jq -r '.concerns[].topic'"},
          run_home_check};
}

}  // namespace ediseal::cli

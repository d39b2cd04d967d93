#include "ediseal/provisioning/cli/ca/commands.h"

int main(int argc, char** argv) {
  using namespace ediseal::cli;
  Command program{.name = "ediseal-ca",
                  .summary = "A certification authority, run in a home made by `ediseal init`."};
  for (const std::vector<Command>& group :
       {own_key_commands(), issuing_commands(), distribution_commands()})
    program.commands.insert(program.commands.end(), group.begin(), group.end());
  program.commands.push_back(requests_command());
  return run_program(program, argc, argv);
}

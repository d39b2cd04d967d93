#include "ediseal/provisioning/cli/keys/commands.h"

int main(int argc, char** argv) {
  using namespace ediseal::cli;
  Command program{.name = "ediseal-keys",
                  .summary = "Makes and looks after the keys on a party's token."};
  for (const std::vector<Command>& group :
       {generation_commands(), custody_commands(), token_commands()})
    program.commands.insert(program.commands.end(), group.begin(), group.end());
  program.commands.push_back(ceremony_command());
  program.commands.push_back(mac_command());
  return run_program(program, argc, argv);
}

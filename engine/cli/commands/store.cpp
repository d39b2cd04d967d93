#include <fmt/format.h>

#include "ediseal/engine/cli/call.h"
#include "ediseal/engine/cli/commands/commands.h"

namespace ediseal::cli {
namespace {

void run_store_move(Call& call) {
  const std::int64_t entries = call.home().move_store(call.value("URL"));
  call.set("entries", entries);
  call.say(
      fmt::format("moved the store, with {} journal entries whose chain holds\nstore.sqlite stays "
                  "as a copy, and takes no more changes",
                  entries));
}

}  // namespace

Command store_command() {
  return {.name = "store",
          .summary = "Look after the home's database",
          .commands = {{"move",
                        "Move the store from SQLite to an empty PostgreSQL database",
                        {argument("URL", "As libpq takes it; put a password into its passfile")},
                        {"ediseal store move postgresql://ediseal@db.example/bank"},
                        run_store_move}}};
}

}  // namespace ediseal::cli

#include <csignal>
#include <cstdlib>

#include "ediseal/engine/cli/call.h"
#include "ediseal/engine/cli/commands/commands.h"
#include "ediseal/engine/gateway/gateway.h"

namespace ediseal::cli {
namespace {

void run_serve(Call& call) {
  // Block the signals before any thread starts, so that every thread inherits the mask and only
  // this one receives them.
  sigset_t signals;
  sigemptyset(&signals);
  for (const int signal : {SIGTERM, SIGINT, SIGHUP}) sigaddset(&signals, signal);
  pthread_sigmask(SIG_BLOCK, &signals, nullptr);

  GatewayOptions options = call.home().config().gateway;
  if (call.has("--spool")) options.spool = std::filesystem::absolute(call.value("--spool"));
  options.listen = call.value("--listen", options.listen);
  const auto log = [quiet = call.has("--quiet")](const std::string& line) {
    if (!quiet || line.find(R"("level":"info")") == std::string::npos) Call::tell(line);
  };
  if (call.has("--until-idle")) {
    // A gateway that stays shows this as a trouble, and waits for the recovery.
    for (const Witness& witness : {Witness::of_home(call.home_folder()),
                                   Witness::of_spool(call.home_folder() / options.spool)})
      witness.check(call.home().database());
  }
  Gateway gateway(call.home(), options, call.pins(Call::Prompts::never), log);

  const timespec pause{0, 50'000'000};
  for (int signal = 0; signal != SIGTERM && signal != SIGINT;
       signal = sigtimedwait(&signals, nullptr, &pause)) {
    if (signal == SIGHUP) gateway.reload();
    gateway.check();
    if (call.has("--until-idle") && !gateway.has_backlog()) break;
  }
  if (!gateway.stop_unless_hung())
    std::_Exit(call.fail(Fault(Fault::Kind::token,
                               "the token does not answer, so the gateway ends without it",
                               "the files in hand stay in their queues")));
  gateway.check();
}

}  // namespace

Command serve_command() {
  return {"serve",
          "Run the gateway, which sends and receives the files in its spool folders until it gets "
          "SIGTERM",
          {option("--spool", "DIR",
                  "The spool, which holds outgoing, incoming and the other folders (default: spool "
                  "in the home)"),
           option("--listen", "HOST:PORT",
                  "Serve the status page, /health and /metrics at this address, or give off "
                  "(default: 127.0.0.1:8735)"),
           flag("--until-idle", "Stop when no file is left")},
          {"ediseal serve --spool /var/spool/ediseal --pin-file /run/credentials/pin"},
          run_serve};
}

}  // namespace ediseal::cli

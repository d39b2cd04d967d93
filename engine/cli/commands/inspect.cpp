#include "ediseal/engine/message/inspect.h"

#include "ediseal/engine/cli/commands/commands.h"
#include "ediseal/engine/cli/messages.h"
#include "ediseal/engine/cli/progress.h"
#include "ediseal/engine/cli/render.h"

namespace ediseal::cli {
namespace {

void run_inspect(Call& call) {
  WatchedFile input(call.value("IN"), !call.has("--quiet"));
  WarningPrinter warnings(call);
  const auto explain = [&](const Description& description) {
    if (call.wants_json()) call.append("items", to_json(description));
    call.say(render(description));
  };
  call.list("items");
  call.reading(call.value("IN"), [&] { inspect(input, explain, warnings); });
  call.say("This is what the file claims. None of it has been verified.");
}

}  // namespace

Command inspect_command() {
  return {
      "inspect",
      "Explain a secured file or a certificate without verifying it; this needs no home and no key",
      {argument("IN", "The file, or - for standard input")},
      {"ediseal inspect signed.edi", "ediseal inspect root.crt"},
      run_inspect};
}

}  // namespace ediseal::cli

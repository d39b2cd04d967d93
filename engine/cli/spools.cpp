#include "ediseal/engine/cli/spools.h"

#include "ediseal/engine/exchange/recovery.h"
#include "ediseal/engine/store/counters.h"

namespace ediseal::cli {

Option spool_option() {
  return option("--spool", "DIR",
                "The gateway's spool folder (default: the one that the gateway used last)");
}

SpoolFolders gateway_folders(Call& call) {
  const GatewayOptions& options = call.home().config().gateway;
  std::filesystem::path spool =
      call.value("--spool", read_note(call.home().database(), spool_note));
  if (spool.empty()) spool = call.home_folder() / options.spool;
  if (!is_directory(spool / "work"))
    throw Fault(Fault::Kind::usage, "no gateway has worked in " + spool.string(),
                "name its spool with --spool; without a gateway, name an output with -o");
  return {spool, options};
}

}  // namespace ediseal::cli

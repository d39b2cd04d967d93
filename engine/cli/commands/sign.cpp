

#include "ediseal/engine/cli/commands/commands.h"
#include "ediseal/engine/cli/messages.h"
#include "ediseal/engine/cli/teller.h"
#include "ediseal/engine/cli/terminal.h"
#include "ediseal/engine/signature/operations.h"

namespace ediseal::cli {
namespace {

void run_sign(Call& call) {
  SignOptions options{call.settings(), call.value("--key"), call.has("--fix-counts"),
                      call.has("--newlines")};
  OutputFile signed_file(call.value("--output"), call.replace());
  std::optional<OutputFile> autacks;
  if (call.has("--autack"))
    options.autacks = &autacks.emplace(call.value("--autack"), call.replace());
  const Summary summary =
      attended() && !call.has("--yes")
          ? sign_attended(call, signed_file, options)
          : process_input(call, {}, [&](edifact::Source& input, Observer& observer) {
              return sign_all(call.home(), call.keyring(), input, signed_file, options, observer);
            });
  if (autacks) autacks->commit();
  conclude(call, summary, "signed", &signed_file);
}

}  // namespace

Command sign_command() {
  return {"sign",
          "Sign each message of a file, as agreed with its recipient",
          setting_options(
              {argument("IN", "The file to sign, or - for standard input"),
               output("OUT", "The signed file, or - for standard output"),
               option("--key", "NAME",
                      "The key to sign with (default: that of the newest valid certificate)"),
               written("--autack", "FILE",
                       "With the setting `detached`, write the AUTACKs to this file, so that you "
                       "can send them later"),
               flag("--yes", "Sign without showing the messages and asking for confirmation"),
               flag("--fix-counts", "Correct wrong counts and references in UNT, UNE and UNZ"),
               flag("--newlines",
                    "Write a line break after each segment; the signature does not cover these")},
              {"profile", "algorithm", "hash", "padding", "embed-certificate", "filter", "ack",
               "service", "mac", "mac-key", "level", "scope", "role", "detached", "bind",
               "sign-from", "numbers", "key-name", "accreditation"}),
          {"ediseal sign pay.edi -o signed.edi",
           "ediseal sign report.edi -o signed.edi --profile cnb-1996 --fix-counts"},
          run_sign};
}

}  // namespace ediseal::cli

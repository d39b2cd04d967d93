

#include "ediseal/engine/cli/commands/commands.h"
#include "ediseal/engine/cli/messages.h"
#include "ediseal/engine/signature/operations.h"

namespace ediseal::cli {
namespace {

void run_verify(Call& call) {
  VerifyOptions options{call.settings(), call.time("--at"),
                        [&call]() -> Keyring& { return call.keyring(); }};
  std::optional<InputFile> autacks;
  if (call.has("--autack")) {
    options.autacks = &autacks.emplace(call.value("--autack"));
    // Verifying then accepts an AUTACK with either hashes or signatures.
  }
  if (call.has("--signer")) options.settings["id"] = call.value("--signer");
  std::optional<OutputFile> clean;
  if (call.has("--output")) clean.emplace(call.value("--output"), call.replace());
  call.set("archived", options.at.has_value());
  if (options.at) {
    call.set("at", format_time(*options.at));
    call.say("archived messages, checked as of " + format_time(*options.at) + " and not as of now");
  }
  const Summary summary =
      process_input(call, "good", [&](edifact::Source& input, Observer& observer) {
        return verify_all(call.home(), input, clean ? &*clean : nullptr, options, observer);
      });
  conclude(call, summary, "verified", clean ? &*clean : nullptr);
}

}  // namespace

Command verify_command() {
  return {
      "verify",
      "Check the signatures in a file without recording anything; only a MAC needs the token",
      setting_options(
          {argument("IN", "The signed file, or - for standard input"),
           output(
               "CLEAN",
               "If every message is good, write them to this file without their security segments")
               .optional(),
           option("--signer", "ID",
                  "The ID of the party that must have signed (default: the partner that UNB names "
                  "as sender)"),
           option("--autack", "FILE", "A separate file with the AUTACKs that secure the input"),
           option("--at", "TIME", "Check archived messages as of this time")},
          {"profile", "algorithm", "hash", "padding", "service", "mac", "mac-key", "level",
           "detached", "service-characters", "decimal-mark", "bind", "lists", "tests", "headers",
           "autack-scope", "wrong-counts", "trailer-order", "packaged-certificates"}),
      {"ediseal verify signed.edi -o clean.edi",
       "ediseal verify old.edi --at 2026-03-01T12:00:00Z --json"},
      run_verify};
}

}  // namespace ediseal::cli

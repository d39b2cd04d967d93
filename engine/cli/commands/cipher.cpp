

#include "ediseal/engine/cipher/operations.h"
#include "ediseal/engine/cli/commands/commands.h"
#include "ediseal/engine/cli/messages.h"

namespace ediseal::cli {
namespace {

void run_encrypt(Call& call) {
  CipherOptions options{call.settings()};
  if (call.has("--recipient")) options.settings["id"] = call.value("--recipient");
  OutputFile file(call.value("--output"), call.replace());
  const Summary summary =
      process_input(call, "enciphered", [&](edifact::Source& input, Observer& observer) {
        return encrypt_all(call.home(), call.keyring(), input, file, options, observer);
      });
  conclude(call, summary, "enciphered", &file);
}

void run_decrypt(Call& call) {
  const CipherOptions options{call.settings(), call.has("--archived")};
  OutputFile file(call.value("--output"), call.replace());
  call.set("archived", options.archived);
  if (options.archived)
    call.say("archived messages: our keys are used even if they are no longer valid");
  const Summary summary = process_input(
      call, "readable, not yet verified", [&](edifact::Source& input, Observer& observer) {
        return decrypt_all(call.home(), call.keyring(), input, file, options, observer);
      });
  conclude(call, summary, "deciphered", &file);
}

}  // namespace

Command encrypt_command() {
  return {"encrypt",
          "Encipher each message of a signed file for its recipient",
          setting_options({argument("IN", "The signed file, or - for standard input"),
                           output("OUT", "The enciphered file"),
                           option("--recipient", "ID",
                                  "The ID of the party to encipher for (default: the partner that "
                                  "UNB names as recipient)")},
                          {"profile", "cipher", "session-keys", "filter"}),
          {"ediseal encrypt signed.edi -o secret.edi"},
          run_encrypt};
}

Command decrypt_command() {
  return {
      "decrypt",
      "Decipher the messages of a file; run `verify` afterwards to check their signatures",
      setting_options(
          {argument("IN", "The enciphered file, or - for standard input"),
           output("OUT", "The deciphered file, which is written only if every message deciphers"),
           flag("--archived",
                "Also use keys that have expired or are revoked, to read old messages")},
          {"profile", "cipher", "session-keys"}),
      {"ediseal decrypt secret.edi -o signed.edi",
       "ediseal decrypt old.edi -o signed.edi --archived"},
      run_decrypt};
}

}  // namespace ediseal::cli

#include <fmt/format.h>

#include "ediseal/engine/audit/search_index.h"
#include "ediseal/engine/cli/commands/commands.h"
#include "ediseal/engine/cli/messages.h"
#include "ediseal/engine/cli/render.h"
#include "ediseal/engine/cli/teller.h"
#include "ediseal/engine/exchange/operations.h"

namespace ediseal::cli {
namespace {

void run_send(Call& call) {
  SendOptions options{.output = call.value("--output"),
                      .replace = call.replace(),
                      .key_name = call.value("--key"),
                      .fix_counts = call.has("--fix-counts"),
                      .newlines = call.has("--newlines"),
                      .autacks = call.value("--autack"),
                      .input_name = call.value("IN")};
  if (call.has("--resend") && call.has("--again"))
    throw Fault(Fault::Kind::usage, "--resend and --again exclude each other");
  if (call.has("--resend")) options.repeat = SendOptions::Repeat::resend;
  if (call.has("--again")) options.repeat = SendOptions::Repeat::again;
  ExchangeResult result;
  process_confirmed(call, "ready", [&](edifact::Source& input, Observer& observer) {
    return (result = send(call.home(), call.keyring(), input, options, observer)).summary;
  });
  index_in_passing(call.home().database());
  call.set("already_done", result.already_done);
  call.say(result.already_done
               ? fmt::format("already done: an earlier run secured this input into {}",
                             options.output.string())
               : fmt::format("secured {} into {}", counted(result.summary.messages, "message"),
                             options.output.string()));
}

void run_receive(Call& call) {
  const ReceiveOptions options{.output = call.value("--output"),
                               .receipts = call.value("--ack"),
                               .rejected = call.value("--rejected"),
                               .replace = call.replace(),
                               .tests = call.value("--tests"),
                               .input_name = call.value("IN"),
                               .unverified = call.value("--unsigned")};
  ExchangeResult result;
  process_input(call, "good", [&](edifact::Source& input, Observer& observer) {
    return (result = receive(call.home(), call.keyring(), input, options, observer)).summary;
  });
  index_in_passing(call.home().database());
  call.set("already_done", result.already_done);
  call.set("delivered", result.delivered);
  call.set("held", result.held);
  call.set("receipts", options.receipts.empty() ? 0 : result.receipts);
  call.set("set_aside", result.set_aside.string());
  if (result.delivered_tests != 0) call.set("tests", result.tests.string());
  if (result.delivered_unverified != 0) call.set("unsigned", result.unverified.string());
  if (result.already_done) {
    call.say("already done: an earlier run received this input, and its files stand");
    return;
  }
  call.say(result.delivered == 0
               ? "nothing to deliver"
               : fmt::format("delivered {} into {}", counted(result.delivered, "message"),
                             options.output.string()));
  if (result.delivered_tests != 0)
    call.say(fmt::format("delivered {} apart, into {}",
                         counted(result.delivered_tests, "test message"), result.tests.string()));
  if (result.delivered_unverified != 0)
    call.say(fmt::format("delivered {} apart, into {}",
                         counted(result.delivered_unverified, "unverified message"),
                         result.unverified.string()));
  if (!result.set_aside.empty())
    call.say("set the rejected messages aside in " + result.set_aside.string());
  if (result.receipts == 0) return;
  if (options.receipts.empty()) {
    call.warn(fmt::format("a receipt is due for {}; to write it, receive the file again with --ack",
                          counted(result.receipts, "message")));
  } else {
    call.say(fmt::format("wrote the receipt for {} to {}", counted(result.receipts, "message"),
                         options.receipts.string()));
  }
}

}  // namespace

Command send_command() {
  return {
      "send",
      "Sign, number, encipher and journal each message, as agreed with its recipient",
      {argument("IN", "The file to send, or - for standard input"),
       output("OUT", "The secured file, for your transport"),
       option("--key", "NAME",
              "The key to sign with (default: that of the newest valid certificate)"),
       flag(
           "--yes",
           "Skip the display and the question that come before a person's key signs on a terminal"),
       flag("--fix-counts", "Correct wrong counts and references in UNT, UNE and UNZ"),
       flag("--newlines",
            "Write a line break after each segment; the signature does not cover these"),
       written("--autack", "FILE",
               "With the setting `detached`, write the AUTACKs to this file, so that you can send "
               "them later"),
       flag("--resend",
            "Send messages again with their first signatures, so that the partner delivers them "
            "only once"),
       flag("--again", "Send the same input again with new signatures, as a further payment")},
      {"ediseal send pay.edi -o outbox/pay.edi",
       "ediseal send pay.edi -o outbox/copy.edi --resend"},
      run_send};
}

Command receive_command() {
  return {
      "receive",
      "Decipher, verify and journal a partner's messages and receipts",
      {argument("IN", "The file from the partner, or - for standard input"),
       output("CLEAN",
              "Write the accepted new messages to this file; without this option they are held")
           .optional(),
       written("--tests", "FILE",
               "With `tests = apart`, write the accepted test messages to this file (default: a "
               "file in the home)"),
       written("--unsigned", "FILE",
               "Write the unverified messages of the partner's `unsigned-types` to this file "
               "(default: a file in the home)"),
       written("--ack", "FILE", "Write the receipts for the partner to this file, if any are due"),
       written("--rejected", "FILE",
               "Write the rejected messages to this file, and the reasons to FILE.txt (default: "
               "files in the home)")},
      {"ediseal receive inbox/pay.edi -o pay.edi --ack outbox/receipt.edi",
       "ediseal receive inbox/receipt.edi"},
      run_receive};
}

}  // namespace ediseal::cli

#include <fmt/format.h>

#include <limits>

#include "ediseal/engine/cli/commands/commands.h"
#include "ediseal/engine/cli/entries.h"
#include "ediseal/engine/cli/messages.h"
#include "ediseal/engine/cli/render.h"
#include "ediseal/engine/exchange/held.h"
#include "ediseal/engine/party/process.h"

namespace ediseal::cli {
namespace {

void run_held_list(Call& call) {
  std::vector<Json> items;
  for (const HeldMessage& held :
       list_held(call.home(), call.number("--limit", 1000, 1, 1'000'000))) {
    items.push_back(entries_json({held.entry}).front());
    items.back()["waits_for"] = held.for_a_person ? "person" : "AUTACK";
  }
  report_list(
      call, "held", items,
      {"entry", "time", "partner", "interchange", "reference", "type", "waits_for", "detail"});
}

template <class Decide>
void run_decision(Call& call, const char* done, Decide decide) {
  const HeldOptions options{call.value("--output"),
                            call.value("--ack"),
                            call.replace(),
                            call.has("--again"),
                            user_name(),
                            call.value("--reason"),
                            [&]() -> Keyring& { return call.keyring(); }};
  const std::int64_t entry = call.number("ENTRY", 0, 1, std::numeric_limits<std::int64_t>::max());
  WarningPrinter printer(call);
  const HeldOutcome outcome = decide(call.home(), entry, options, printer);
  call.set("entry", entry);
  call.set("already_done", outcome.already_done);
  call.set("output", outcome.output.string());
  call.set("receipts", outcome.receipts.string());
  const auto as_named = [](const std::filesystem::path& named, const std::filesystem::path& used) {
    return (named.empty() ? used : named).string();
  };
  call.say(fmt::format(
      "{}{} entry {}{}", outcome.already_done ? "already done: an earlier run " : "", done, entry,
      outcome.output.empty() ? "" : " into " + as_named(options.output, outcome.output)));
  if (!outcome.receipts.empty() && !outcome.already_done)
    call.say("wrote its receipt to " + as_named(options.receipts, outcome.receipts));
  if (outcome.receipt_is_due)
    call.say("its sender gets the receipt when it sends the message again");
}

}  // namespace

Command held_command() {
  const Option entry = argument("ENTRY", "The journal entry, as `held list` shows it");
  const Option reason =
      option("--reason", "TEXT", "The reason for your decision, which the journal records");
  const Option receipt = written("--ack", "FILE",
                                 "Write the receipt to this file (default: the gateway's folder, "
                                 "if the gateway received the message)");
  return {.name = "held",
          .summary = "Release or refuse the received messages that wait for a person's decision",
          .commands = {
              {"list",
               "List the held messages, and why each is held",
               {option("--limit", "N", "List at most this many messages (default: 1000)")},
               {"ediseal held list"},
               run_held_list},
              {"release",
               "Deliver a held message",
               {entry,
                output("CLEAN",
                       "Write the message to this file (default: the gateway's folder, if the "
                       "gateway received it)")
                    .optional(),
                receipt, reason,
                flag("--again",
                     "Deliver it even though its order has been delivered since it was held")},
               {"ediseal held release 17 -o pay.edi --reason 'the payer confirms a second order'"},
               [](Call& call) { run_decision(call, "released", release_held); }},
              {"refuse",
               "Reject a held message permanently",
               {entry, receipt, reason},
               {"ediseal held refuse 17 --ack outbox/receipt.edi --reason 'paid on 3 May'"},
               [](Call& call) { run_decision(call, "refused", refuse_held); }}}};
}

}  // namespace ediseal::cli

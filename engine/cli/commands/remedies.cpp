#include <fmt/format.h>

#include <algorithm>
#include <limits>
#include <set>

#include "ediseal/engine/base/choice.h"
#include "ediseal/engine/cli/commands/commands.h"
#include "ediseal/engine/cli/messages.h"
#include "ediseal/engine/cli/render.h"
#include "ediseal/engine/cli/spools.h"
#include "ediseal/engine/exchange/problem_book.h"
#include "ediseal/engine/exchange/problems.h"
#include "ediseal/engine/exchange/remedies.h"
#include "ediseal/engine/gateway/operator_files.h"
#include "ediseal/engine/party/process.h"

namespace ediseal::cli {
namespace {

Option alike_option() {
  return flag("--alike",
              "Include the other problems of the same interchange that have the same cause");
}

std::vector<std::int64_t> named_entries(Call& call) {
  std::vector<std::int64_t> entries;
  for (const std::string& text : call.values("ENTRY"))
    entries.push_back(choose_number(text, 1, std::numeric_limits<std::int64_t>::max()));
  if (!call.has("--alike")) return entries;
  const Problems all =
      read_problems(call.home(), {}, {.most = std::numeric_limits<std::int64_t>::max()});
  std::set<std::int64_t> widened(entries.begin(), entries.end());
  for (const std::int64_t entry : entries) {
    // The log names a refusal by the entry of the message.
    const auto named = std::ranges::find_if(all.items, [&](const Problem& each) {
      return each.entry == entry || (each.kind == Problem::Kind::refused &&
                                     sent_entry(call.home(), each.entry).id == entry);
    });
    if (named == all.items.end()) continue;
    widened.erase(entry);
    for (const Problem& each : all.items) {
      if (each.kind == named->kind && each.code == named->code && each.partner == named->partner &&
          each.interchange == named->interchange)
        widened.insert(each.entry);
    }
  }
  return {widened.begin(), widened.end()};
}

void run_resolve(Call& call) {
  const std::vector<std::int64_t> entries = named_entries(call);
  WarningPrinter printer(call);
  resolve_problems(call.home(), entries, user_name(), call.value("--reason"), printer);
  call.set("resolved", entries);
  call.say("resolved " + counted(entries.size(), "problem"));
}

void run_resend(Call& call) {
  if (call.has("ENTRY") == call.has("--overdue"))
    throw Fault(Fault::Kind::usage, "name the entries to resend, or give --overdue");
  Home& home = call.home();
  // Without an output, each partner's messages go where the gateway put their first file.
  std::map<std::pair<std::string, std::string>, std::vector<std::int64_t>> files;
  for (const std::int64_t id :
       call.has("--overdue") ? overdue_entries(home) : named_entries(call)) {
    const Entry entry = sent_entry(home, id);
    if (call.has("--partner") && entry.partner != call.value("--partner")) continue;
    files[call.has("--output")
              ? std::pair<std::string, std::string>()
              : std::pair(entry.partner, input_of(home.database(), entry.id).spooled)]
        .push_back(entry.id);
  }
  MessagePrinter printer(call, "resent");
  std::vector<std::string> outputs;
  std::uint64_t messages = 0;
  std::optional<Fault> failure;
  for (const auto& [first, entries] : files) {
    const std::string output =
        call.has("--output")
            ? call.value("--output")
            : place_for_resending(home, gateway_folders(call), first.second).string();
    try {
      const std::uint64_t count = resend(home, call.keyring(), entries,
                                         {.output = output, .replace = call.replace()}, printer)
                                      .summary.messages;
      call.say(fmt::format("resent {} into {}", counted(count, "message"), output));
      messages += count;
      outputs.push_back(output);
    } catch (const Fault& fault) {
      // One partner's fault does not stop the others.
      if (failure) call.insist(fault.what());
      failure = failure.value_or(fault);
    }
  }
  if (failure) throw Fault(*failure);
  call.set("resent", messages);
  call.set("files", outputs);
  if (files.empty()) call.say("nothing is to be resent");
}

void run_retry(Call& call) {
  if (call.has("ENTRY") == call.has("--all"))
    throw Fault(Fault::Kind::usage, "name the entries to retry, or give --all");
  Home& home = call.home();
  const SpoolFolders folders = gateway_folders(call);
  const std::vector<std::string> files =
      retry_set_aside(home, folders,
                      call.has("--all") ? retriable_entries(home, folders, call.value("--partner"))
                                        : named_entries(call),
                      user_name());
  call.set("files", files);
  for (const std::string& file : files) call.say("put back " + file);
  call.say(files.empty() ? "nothing is set aside"
                         : "the gateway takes " + counted(files.size(), "file") + " again");
}

}  // namespace

Command resolve_command() {
  return {"resolve",
          "Remove a problem from `ediseal status` after you have settled it in another way",
          {argument("ENTRY", "Journal entries, as `ediseal status` shows them").repeated(),
           option("--reason", "TEXT", "How the problem was settled, which the journal records")
               .mandatory(),
           alike_option()},
          {"ediseal resolve 17 --reason 'the bank confirms it by phone'"},
          run_resolve};
}

Command resend_command() {
  return {
      "resend",
      "Send messages again from the journal, with their first signatures",
      {argument("ENTRY", "Journal entries, as `ediseal status` shows them").repeated().optional(),
       alike_option(), flag("--overdue", "Resend every message whose receipt is overdue"),
       option("--partner", "ADDRESS", "Select only this partner's entries"),
       output("OUT", "The secured file (default: the gateway's folder `secured`)").optional(),
       spool_option()},
      {"ediseal resend --overdue", "ediseal resend 17 18 -o outbox/again.edi"},
      run_resend};
}

Command retry_command() {
  return {
      "retry",
      "Make the gateway try again the files that it has set aside",
      {argument("ENTRY", "Journal entries, as `ediseal status` shows them").repeated().optional(),
       flag("--all", "Retry every file that is still listed as a problem"),
       option("--partner", "ADDRESS", "With --all, retry only this partner's files"),
       spool_option()},
      {"ediseal retry 17", "ediseal retry --all --partner PAYER"},
      run_retry};
}

}  // namespace ediseal::cli

#include <fmt/format.h>

#include <algorithm>

#include "ediseal/engine/cli/certificates.h"
#include "ediseal/engine/cli/commands/commands.h"
#include "ediseal/engine/cli/commands/journal.h"
#include "ediseal/engine/cli/entries.h"
#include "ediseal/engine/cli/messages.h"
#include "ediseal/engine/cli/render.h"
#include "ediseal/engine/exchange/evidence_bundle.h"

namespace ediseal::cli {
namespace {

constexpr std::int64_t any_entry = std::numeric_limits<std::int64_t>::max();

void run_journal_list(Call& call) {
  if (call.has("--kind")) check_entry_kind(call.value("--kind"));
  // A condition that may be switched off by its value would keep the store from using its index.
  const std::string interchange =
      call.value("--interchange").empty() ? "$2 = ''" : "interchange = $2";
  std::vector<Entry> entries =
      Journal(call.home().database())
          .select(interchange +
                      " AND ($1 = '' OR partner = $1) AND ($3 = '' OR kind = $3) ORDER BY id DESC "
                      "LIMIT $4",
                  {call.value("--partner"), call.value("--interchange"), call.value("--kind"),
                   call.number("--last", 50, 1, 1'000'000)});
  std::ranges::reverse(entries);
  report_entries(call, entries);
}

void run_journal_show(Call& call) {
  const std::unique_ptr<OpenArchive> archive = named_archive(call);
  const Journal journal(archive ? archive->database() : call.home().database());
  const std::int64_t id = call.number("ENTRY", 0, 1, any_entry);
  const auto entry = journal.find(id);
  if (!entry && id <= journal.archived().entry)
    throw Fault(Fault::Kind::usage, fmt::format("entry {} has moved to an archive", id),
                "name that file with --archive");
  if (!entry || entry->evidence_digest.empty())
    throw Fault(Fault::Kind::usage,
                "the journal has no evidence under entry " + call.value("ENTRY"));
  OutputFile file(call.value("--output"), call.replace());
  journal.copy_evidence(entry->id, file);
  file.commit();
  call.set("entry", entries_json({*entry}).front());
  call.say(fmt::format("wrote the evidence of entry {} ({}) to {}", entry->id, name(entry->kind),
                       call.value("--output")));
}

void run_journal_export(Call& call) {
  const std::unique_ptr<OpenArchive> archive = named_archive(call);
  const Entry message = find_message(
      Journal(archive ? archive->database() : call.home().database()), call.value("MESSAGE"));
  const ExportedEvidence evidence =
      archive ? archive->export_evidence(message) : export_evidence(call.home(), message);
  write_file(call.value("--output"), evidence.bundle, call.replace());
  call.set("entry", message.id);
  call.set("receipt", evidence.has_receipt);
  call.say(fmt::format("wrote message {} of interchange {}, {} receipt, to {}", message.reference,
                       message.interchange, evidence.has_receipt ? "with its" : "which has no",
                       call.value("--output")));
  for (const CertificatePtr& anchor : evidence.anchors) {
    call.append("fingerprints", anchor->fingerprint());
    call.say(fmt::format("it rests on the CA {}, with the fingerprint {}", anchor->facts().owner.id,
                         anchor->fingerprint()));
  }
}

void run_journal_verify(Call& call) {
  EvidenceOptions options{.settings = call.settings(),
                          .signer = call.value("--signer"),
                          .receiver = call.value("--receiver")};
  for (const std::string& text : call.values("--fingerprint"))
    options.fingerprints.push_back(normalise_fingerprint(text));
  for (const std::string& file : call.values("--crl"))
    options.revocations.add(load_bundle(call, file));
  if (is_archive(call.value("BUNDLE"))) return verify_archive(call, options);
  EvidenceCheck check;
  call.reading(call.value("BUNDLE"), [&] {
    check = check_evidence(read_file(call.value("BUNDLE")), options, system_time());
  });
  call.say("evidence, checked as of the times that its signatures state");
  MessagePrinter printer(call, "good");
  printer.message(check.message);
  if (check.receipt) printer.message(*check.receipt);
  call.set("receipt", check.receipt.has_value());
  if (!check.receipt) call.say("the bundle has no receipt");
  for (const std::string& warning : check.warnings) call.warn(warning);
  if (check.ok() && call.has("--output"))
    write_file(call.value("--output"), check.clean, call.replace());
}

}  // namespace

Command journal_command() {
  return {
      .name = "journal",
      .summary = "Search, check and export the journal, which records what was sent and received",
      .commands = {
          {"list",
           "List the latest entries",
           {option("--partner", "ADDRESS", "Select only this partner's entries"),
            option("--interchange", "REFERENCE", "Select only this interchange's entries"),
            option("--kind", "KIND",
                   "Select only entries of this kind, such as sent, delivered or rejected"),
            option("--last", "N", "Show only the last N entries (default: 50)")},
           {"ediseal journal list --interchange PAY0001"},
           run_journal_list},
          journal_find_command(),
          {"show",
           "Write out the message that an entry keeps as evidence",
           {argument("ENTRY", "The entry's number"),
            output("FILE", "Write the message, in its interchange, to this file"),
            archive_option()},
           {"ediseal journal show 17 -o - | ediseal inspect -"},
           run_journal_show},
          journal_check_command(),
          journal_sign_command(),
          journal_archive_command(),
          {"export",
           "Bundle a message with its receipt and certificates, for a third party",
           {argument("MESSAGE", "An entry's number, or INTERCHANGE/MESSAGE"),
            output("BUNDLE", "The bundle"), archive_option()},
           {"ediseal journal export PAY0001/1 -o evidence.json"},
           run_journal_export},
          {"verify",
           "Verify an evidence bundle or a journal archive; this needs no home",
           setting_options(
               {argument("BUNDLE", "The file that `ediseal journal export` or `archive` wrote"),
                option("--fingerprint", "SHA256", "The fingerprint of a CA that you trust")
                    .mandatory()
                    .repeated(),
                option("--crl", "FILE", "A revocation list from the CA").repeated(),
                option("--signer", "ID", "The ID of the party that must have signed the message"),
                option("--receiver", "ID", "The ID of the party that must have signed the receipt"),
                output("CLEAN", "Write the message to this file if every check passes").optional()},
               {"profile", "algorithm", "hash", "padding", "min-key-bits", "service-characters",
                "decimal-mark", "time-zone"}),
           {"ediseal journal verify evidence.json --fingerprint 9f86d0..."},
           run_journal_verify}}};
}

}  // namespace ediseal::cli

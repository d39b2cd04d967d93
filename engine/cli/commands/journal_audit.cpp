#include <fmt/format.h>

#include "ediseal/engine/audit/archive.h"
#include "ediseal/engine/audit/journal_check.h"
#include "ediseal/engine/audit/signed_head.h"
#include "ediseal/engine/cli/certificates.h"
#include "ediseal/engine/cli/commands/journal.h"
#include "ediseal/engine/cli/render.h"
#include "ediseal/engine/cli/terminal.h"

namespace ediseal::cli {
namespace {

void run_journal_check(Call& call) {
  const JournalCheck check = check_journal(
      call.home(), call.has("--head") ? normalise_fingerprint(call.value("--head")) : "");
  call.set("entries", check.chain.entries);
  call.set("head", check.chain.head);
  call.set("reason", check.chain.failure);
  call.set("archived", check.archived);
  call.set("signatures", check.signatures);
  call.set("signed_entry", check.signed_entry);
  call.set("signed_at", check.signed_at ? format_time(*check.signed_at) : "");
  call.set("signer", check.signer ? check.signer->facts().owner.id : "");
  for (const std::string& warning : check.warnings) call.warn(warning);
  if (!check.chain.failure.empty())
    return call.reject("the journal is BROKEN: " + check.chain.failure);
  call.say(fmt::format("the chain of {} entries holds\nhead: {}", check.chain.entries,
                       check.chain.head));
  if (check.archived != 0)
    call.say(fmt::format("the entries up to {} are archived", check.archived));
  if (check.signed_at)
    call.say(fmt::format("signed up to entry {} by {}, the last at {} with {}", check.signed_entry,
                         counted(static_cast<std::uint64_t>(check.signatures), "good signature"),
                         format_time(*check.signed_at), check.signer->title()));
}

void run_journal_sign(Call& call) {
  const SignedHead done = sign_head(call.home(), call.keyring());
  call.set("entry", done.entry);
  call.set("signed_entry", done.head.entry);
  call.set("head", done.head.hash);
  call.say(fmt::format("signed the journal up to entry {} with {}; entry {} keeps the signature",
                       done.head.entry, done.certificate->title(), done.entry));
}

void run_journal_archive(Call& call) {
  const std::string file = call.value("--output");
  const auto ask = [&](EntryRange range) {
    require_consent(call.has("--yes") || !attended(),
                    fmt::format("Move the entries {} to {} out of the journal, into {}?",
                                range.first, range.last, file));
  };
  const Archived done = archive_journal(call.home(), call.keyring(),
                                        {call.time("--before").value(), file, call.replace(), ask});
  call.set("already_done", done.already_done);
  call.set("first", done.range ? done.range->first : 0);
  call.set("last", done.range ? done.range->last : 0);
  call.set("needed_entry", done.limit.reason.empty() ? 0 : done.limit.entry);
  call.set("needed_because", done.limit.reason);
  call.say(done.range ? fmt::format("{}moved the entries {} to {} into {}",
                                    done.already_done ? "already done: an earlier run " : "",
                                    done.range->first, done.range->last, file)
                      : "nothing to archive");
  if (!done.limit.reason.empty())
    call.warn(fmt::format("stopped before entry {}: {}", done.limit.entry, done.limit.reason));
}

}  // namespace

Option archive_option() {
  return option("--archive", "FILE", "Read this archive instead of the home's journal");
}

std::unique_ptr<OpenArchive> named_archive(Call& call) {
  if (!call.has("--archive")) return nullptr;
  return std::make_unique<OpenArchive>(call.value("--archive"),
                                       read_archive_seal(call.value("--archive")));
}

void verify_archive(Call& call, const EvidenceOptions& options) {
  if (call.has("--output") || call.has("--receiver"))
    throw Fault(Fault::Kind::usage,
                "--output and --receiver are for a bundle, and this is an archive",
                "make a bundle with `ediseal journal export --archive`");
  const Seal seal = read_archive_seal(call.value("BUNDLE"));
  if (const auto rejection = seal.check_signer(options, system_time()))
    throw Fault(Fault::Kind::security,
                "the archive's signature does not count: " + rejection->reason);
  OpenArchive archive(call.value("BUNDLE"), seal);
  archive.check_chain();
  call.set("party", seal.text("party"));
  call.set("signer", seal.certificate()->facts().owner.id);
  call.set("signed_at", format_time(seal.time()));
  call.set("first", archive.range().first);
  call.set("last", archive.range().last);
  call.set("follows", seal.text("follows"));
  call.set("head", seal.text("hash"));
  call.say(fmt::format("the archive of the entries {} to {} holds, signed at {} with {}\nhead: {}",
                       archive.range().first, archive.range().last, format_time(seal.time()),
                       seal.certificate()->title(), seal.text("hash")));
}

Command journal_check_command() {
  return {
      "check",
      "Check that no journal entry, stored message or record against replays is missing or changed",
      {option("--head", "HASH",
              "The head (the last entry's hash) that an earlier check printed; it must still be in "
              "the journal")},
      {"ediseal journal check"},
      run_journal_check};
}

Command journal_sign_command() {
  return {"sign",
          "Sign the hash of the journal's last entry, as the gateway does daily, so that later "
          "changes show",
          {},
          {"ediseal journal sign"},
          run_journal_sign};
}

Command journal_archive_command() {
  return {"archive",
          "Move old entries out of the store, into a signed file",
          {option("--before", "TIME", "Entries of this time and later stay").mandatory(),
           output("FILE", "The archive"), flag("--yes", "On a terminal, do not ask")},
          {"ediseal journal archive --before 2027-01-01 -o 2026.archive"},
          run_journal_archive};
}

}  // namespace ediseal::cli

#include <fmt/format.h>

#include "ediseal/engine/cli/call.h"
#include "ediseal/engine/cli/certificates.h"
#include "ediseal/engine/cli/commands/commands.h"
#include "ediseal/engine/cli/render.h"
#include "ediseal/engine/cli/terminal.h"
#include "ediseal/engine/exchange/recovery.h"
#include "ediseal/engine/party/process.h"
#include "ediseal/engine/store/backup.h"
#include "ediseal/engine/store/counters.h"

namespace ediseal::cli {
namespace {

void run_store_move(Call& call) {
  const std::int64_t entries = call.home().move_store(call.value("URL"));
  call.set("entries", entries);
  call.say(
      fmt::format("moved the store, with {} journal entries whose chain holds\nstore.sqlite stays "
                  "as a copy, and takes no more changes",
                  entries));
}

void run_store_backup(Call& call) {
  const std::int64_t entries = back_up_store(call.home().database(), call.value("--output"),
                                             call.replace(), call.home().config().id);
  call.set("entries", entries);
  call.say(fmt::format("backed up the store, up to journal entry {}, into {}", entries,
                       call.value("--output")));
}

void run_store_restore(Call& call) {
  if (!Home::is_at(call.home_folder()))
    static_cast<void>(call.home());  // It throws the usual fault.
  const OpenBackup backup(call.value("FILE"), call.home_folder());
  if (const std::string party = backup.party();
      !party.empty() && party != read_config(call.home_folder() / "ediseal.toml").id)
    throw Fault(Fault::Kind::usage,
                call.value("FILE") + " is the backup of another party, " + party,
                "restore it in a home with that ID");
  const std::unique_ptr<Database> store = Home::open_for_restoring(call.home_folder());
  if (const std::int64_t lost = backup.entries_lost_from(*store); lost != 0)
    require_consent(call.has("--yes") || call.has("--force"),
                    fmt::format("Replace the store, and lose {} of its journal entries?", lost));
  backup.restore_into(*store);
  call.set("entries", backup.entries());
  call.say(
      fmt::format("restored the store, up to journal entry {} of {}\nnothing is sent or received "
                  "until you have run `ediseal store recover`",
                  backup.entries(), format_time(backup.time())));
}

/// The spools that are named, and those that the home and the store know of.
std::vector<std::filesystem::path> spools_of(Call& call) {
  std::vector<std::filesystem::path> spools;
  for (const std::string& named : call.values("--spool")) {
    if (!std::filesystem::is_directory(std::filesystem::path(named) / "work"))
      throw Fault(Fault::Kind::usage, named + " is not a gateway's spool");
    spools.push_back(std::filesystem::canonical(named));
  }
  for (const std::filesystem::path& known :
       {call.home_folder() / call.home().config().gateway.spool,
        std::filesystem::path(read_note(call.home().database(), spool_note))}) {
    if (!known.empty() && is_directory(known / "work") &&
        std::ranges::count(spools, canonical(known)) == 0)
      spools.push_back(canonical(known));
  }
  return spools;
}

void run_store_recover(Call& call) {
  Home& home = call.home();
  const std::vector<std::filesystem::path> spools = spools_of(call);
  const bool needed = needs_recovery(home, spools);
  call.set("recovered", needed);
  if (!needed) {
    call.say("the store lacks nothing that its home and spool have seen");
    return;
  }
  if (call.has("--crl") == call.has("--no-revocations"))
    throw Fault(Fault::Kind::usage, "the store may have forgotten revocations",
                "give each CA's newest list with --crl FILE, or --no-revocations if no CA has "
                "revoked anything since the backup");
  Bundle lists;
  for (const std::string& file : call.values("--crl")) lists.add(load_bundle(call, file));
  report_imports(call, [&] { return home.trust().import(lists, home.now()); });

  const Recovery recovery = recover_store(home, spools, user_name());
  call.set("kept_entries", recovery.kept_entries);
  call.set("lost_entries", recovery.lost_entries);
  call.set("suspects", recovery.suspects);
  call.set("counters", recovery.counters);
  call.say(
      fmt::format("recovered the store, which has the journal up to entry {} and has lost {} more",
                  recovery.kept_entries, recovery.lost_entries));
  call.say(
      fmt::format("moved {} past what was used", counted(recovery.counters.size(), "counter")));
  call.say(fmt::format(
      "noted {} that may have been delivered or sent: a person decides if one comes again",
      counted(static_cast<std::uint64_t>(recovery.suspects), "order")));
  call.say("now repeat each `cert trust`, `cert distrust` and `cert import` since the backup");
  if (!recovery.lost_until) return;
  call.set("lost_until", format_time(*recovery.lost_until));
  call.say("not all that was lost is known, so each new message that was signed until " +
           format_time(*recovery.lost_until) + " is held too");
}

}  // namespace

Command store_command() {
  return {
      .name = "store",
      .summary = "Back up, restore or move the store, which is the home's database",
      .commands = {
          {"backup",
           "Write a consistent copy of the store; the gateway may keep running",
           {output("FILE", "The backup")},
           {"ediseal store backup -o store.backup"},
           run_store_backup},
          {"restore",
           "Replace the store with a backup",
           {argument("FILE", "The backup"),
            flag("--yes", "Do not ask before journal entries are lost")},
           {"ediseal store restore store.backup"},
           run_store_restore},
          {"recover",
           "Make a restored or outdated store safe to use, so that nothing is paid twice",
           {option("--crl", "FILE", "A CA's newest revocation list or notices").repeated(),
            flag("--no-revocations", "Confirm that no CA has revoked anything since the backup"),
            option("--spool", "DIR",
                   "Also read this gateway spool, if neither ediseal.toml nor the store names it")
                .repeated()},
           {"ediseal store recover --crl ca.crl"},
           run_store_recover},
          {"move",
           "Move the store from SQLite to an empty PostgreSQL database",
           {argument(
               "URL",
               "The database's postgresql:// URL; keep any password in libpq's password file")},
           {"ediseal store move postgresql://ediseal@db.example/bank"},
           run_store_move}}};
}

}  // namespace ediseal::cli

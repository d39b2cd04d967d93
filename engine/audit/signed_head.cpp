#include "ediseal/engine/audit/signed_head.h"

#include <fmt/format.h>

#include "ediseal/engine/audit/search_index.h"
#include "ediseal/engine/store/counters.h"
#include "ediseal/engine/store/witness.h"

namespace ediseal {
namespace {

/// The counter of the entry that keeps the latest signed head.
constexpr const char* signed_head_counter = "signed head";

bool is_signature_due(Home& home) {
  Database& database = home.database();
  const std::int64_t latest = last_number(database, signed_head_counter);
  if (last_number(database, "journal") == latest) return false;
  const std::optional<Entry> entry = Journal(database).find(latest);
  // A clock that once ran ahead must not put off the signatures until that day comes.
  return !entry || std::chrono::abs(home.now() - entry->time) >= std::chrono::days(1);
}

}  // namespace

std::int64_t append_seal(Home& home, EntryKind kind, const std::string& detail, const Seal& seal,
                         const std::function<void()>& also) {
  Database& database = home.database();
  Journal journal(database);
  const Witness witness = Witness::of_home(home.folder());
  TempBuffer evidence;
  evidence.write(seal.encoded());

  Witness::Commit commit{.time = seal.time(), .signs_journal = true};
  database.transaction([&] {
    // A store that has lost entries, or was rewritten, must not get our signature.
    witness.check(database);
    commit.generation = last_number(database, Witness::generation_counter);
    commit.first = commit.last =
        journal.append({.kind = kind, .time = commit.time, .detail = detail}, &evidence);
    commit.hash = journal.find(commit.last).value().hash;
    also();
  });
  witness.confirm(commit);
  return commit.last;
}

SignedHead sign_head(Home& home, Keyring& keyring) {
  Database& database = home.database();
  const Credential signer = Seal::signer_of(home, keyring);
  const std::optional<Entry> last = Journal(database).find(last_number(database, "journal"));
  if (!last)
    throw Fault(Fault::Kind::security, "the journal's last entry is missing",
                "run `ediseal journal check`");

  const Seal seal = Seal::make(home, signer, Seal::of_head,
                               {{"entry", std::to_string(last->id)}, {"hash", last->hash}});
  const std::int64_t entry = append_seal(
      home, EntryKind::signed_head,
      fmt::format("entry {}, with certificate {}", last->id, signer.certificate->reference()), seal,
      [&] { raise_number(database, signed_head_counter, last_number(database, "journal")); });
  return {{last->id, last->hash}, entry, signer.certificate};
}

void keep_audit(Home& home, Keyring& keyring) {
  constexpr std::int64_t entries_at_once = 5000;
  catch_up(home.database(), {.entries = entries_at_once});
  if (is_signature_due(home)) sign_head(home, keyring);
}

}  // namespace ediseal

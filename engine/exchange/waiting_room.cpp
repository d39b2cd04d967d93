#include "ediseal/engine/exchange/waiting_room.h"

#include <limits>

#include "ediseal/engine/exchange/batch.h"
#include "ediseal/engine/exchange/replay_guard.h"
#include "ediseal/engine/exchange/stored_message.h"

namespace ediseal {

std::string spent_mark(const std::string& key) { return replay_key_from("spent\n" + key); }

WaitingRoom::Admitted WaitingRoom::admit(const Structure& structure, const Agreement& agreement,
                                         const std::string& group_header) {
  const std::string key = subject_key(structure);
  const std::string digest = digest_of(structure);
  ScratchMap& changes = ledger_.batch().changes();
  if (const auto noted = changes.find("waits " + key + digest)) return {std::stoll(*noted), false};
  const auto before =
      changes.find("released " + key)
          ? std::nullopt
          : ledger_.database().first("SELECT entry FROM held WHERE subject = $1 AND digest = $2",
                                     {key, digest});
  if (before) return {before->number(0), false};

  const TempBuffer stored =
      stored_form(structure, Layout::kept, structure.is_envelope() ? "" : group_header);
  const std::int64_t entry = ledger_.draft().append(
      entry_for(EntryKind::held, structure, agreement, home_.now()), &stored);
  changes.put("waits " + key + digest, std::to_string(entry));
  ledger_.draft().change("INSERT INTO held VALUES ($1, $2, $3)", {key, digest, EntryRef{entry}});
  return {entry, true};
}

TempBuffer WaitingRoom::release(const DetachedIndex& index) {
  std::set<std::int64_t> released;
  index.for_each_key([&](const std::string& key) {
    const std::vector<Row> rows =
        ledger_.database().run("SELECT entry FROM held WHERE subject = $1", {key});
    if (rows.empty()) return;
    for (const Row& row : rows) released.insert(row.number(0));
    ledger_.batch().changes().put("released " + key, "");
    ledger_.draft().change("DELETE FROM held WHERE subject = $1", {key});
  });
  TempBuffer file;
  join_stored(journal_, {released.begin(), released.end()}, file);
  return file;
}

void WaitingRoom::note_autack(const Structure& autack, std::int64_t entry) {
  recalled_.insert(entry);
  ledger_.note_autack(autack, entry);
}

void WaitingRoom::note_accepted(const Structure& structure, const Agreement& agreement,
                                std::int64_t entry) {
  if (DetachedIndex::is_agreed_for(agreement.innermost(), agreement))
    ledger_.note_seen({spent_mark(subject_key(structure))}, entry);
}

void WaitingRoom::expect(const Agreement& agreement) {
  // Otherwise another run could take in an AUTACK while this one has its structure wait, or the
  // reverse, and that would wait for ever.
  gate_();
  ledger_.close_for_others(agreement.id);
}

void WaitingRoom::recall(const std::string& key, const Agreement& agreement,
                         const std::function<void(const Structure&)>& visit) {
  constexpr std::int64_t most = 99;
  expect(agreement);
  for (const std::int64_t entry :
       autacks_near(ledger_.database(), key, std::numeric_limits<std::int64_t>::max(), most)) {
    if (recalled_.insert(entry).second) visit(load_stored(journal_, entry));
  }
}

bool WaitingRoom::is_spent(const std::string& key) {
  return ledger_.seen({spent_mark(key)}).has_value();
}

}  // namespace ediseal

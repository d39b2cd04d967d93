#include "ediseal/engine/exchange/waiting_room.h"

#include "ediseal/engine/exchange/replay_guard.h"
#include "ediseal/engine/exchange/stored_message.h"

namespace ediseal {
namespace {

std::string spent_mark(const std::string& key) { return replay_key_from("spent\n" + key); }

}  // namespace

WaitingRoom::Admitted WaitingRoom::admit(const Structure& structure, const Agreement& agreement,
                                         const std::string& group_header) {
  const std::string key = subject_key(structure);
  const std::string digest = digest_of(structure);
  if (const auto before = ledger_.held(key, digest)) return {*before, false};
  const TempBuffer stored =
      stored_form(structure, Layout::kept, structure.is_envelope() ? "" : group_header);
  const std::int64_t entry =
      journal_.append(entry_for(EntryKind::held, structure, agreement, home_.now()), &stored);
  ledger_.hold(key, digest, entry);
  return {entry, true};
}

TempBuffer WaitingRoom::release(const DetachedIndex& index) {
  std::set<std::int64_t> released;
  index.for_each_key([&](const std::string& key) {
    job_.begin();
    for (const std::int64_t entry : ledger_.release_held(key)) released.insert(entry);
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

void WaitingRoom::recall(const std::string& key,
                         const std::function<void(const Structure&)>& visit) {
  // Without the store's lock, another run could take in the AUTACK after this look and before
  // admit(), and the structure would wait for ever.
  job_.begin();
  for (const std::int64_t entry : ledger_.autacks_for(key)) {
    if (recalled_.insert(entry).second) visit(load_stored(journal_, entry));
  }
}

bool WaitingRoom::is_spent(const std::string& key) {
  return ledger_.seen({spent_mark(key)}).has_value();
}

}  // namespace ediseal

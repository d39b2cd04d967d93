#include "ediseal/engine/exchange/namesakes.h"

#include <fmt/format.h>
#include <algorithm>

namespace ediseal {

namespace {

std::string answer_mark(bool accepted, std::int64_t entry) {
  return fmt::format("{} {}", accepted ? "acknowledged" : "refused", entry);
}

}  // namespace

Namesakes::Namesakes(Batch& batch, const Entry& receipt, const std::string& interchange,
                     const std::string& reference, edifact::Level level, bool test)
    : journal_(batch.home().database()),
      changes_(batch.changes()),
      party_(receipt.party),
      level_(level),
      test_(test) {
  Database& database = batch.home().database();
  // One that was sent after this receipt first came cannot be meant.
  const std::string sent =
      "SELECT id FROM journal AS j WHERE interchange = $1 AND reference = $2 AND "
      "kind IN ('sent', 'resent') AND evidence_digest <> '' AND id < $4 ";
  const std::string order = "ORDER BY party = $3 DESC, id DESC";
  const std::vector<SqlValue> values{interchange, reference, party_, receipt.id};
  constexpr std::size_t latest = 1000;
  for (const Row& row : database.run(sent + order + " LIMIT " + std::to_string(latest), values))
    unloaded_.push_back(row.number(0));

  // Older ones count only while they can still be answered. Otherwise each refusal of a damaged
  // copy would have us hash all that was ever sent under these references.
  if (unloaded_.size() == latest) {
    const std::set<std::int64_t> listed(unloaded_.begin(), unloaded_.end());
    const std::string is_open =
        "AND (EXISTS (SELECT 1 FROM awaited WHERE entry IN (j.id, j.subject)) OR EXISTS (SELECT 1 "
        "FROM journal "
        "WHERE subject = j.id AND subject <> 0 AND kind = 'refused')) ";
    const std::vector<Row> open = database.run(sent + is_open + order, values);
    for (const Row& row : open) {
      if (!listed.contains(row.number(0))) unloaded_.push_back(row.number(0));
    }
  }
  std::ranges::reverse(unloaded_);
}

bool Namesakes::load_next(StoredMessages& stored) {
  while (!unloaded_.empty()) {
    Entry entry = journal_.find(unloaded_.back()).value();
    unloaded_.pop_back();
    if (level_of(entry) != level_) continue;
    // A message that was resent under new references is known by its first entry.
    if (entry.kind == EntryKind::resent) entry = journal_.find(entry.subject).value_or(entry);
    if (!entries_.insert(entry.id).second) continue;
    const StoredMessage message = stored.load(entry);
    Sent sent{entry.id, entry.party, entry.type, entry.sequence, Fingerprints(message)};
    sent.test = message.structure.interchange().test;
    for (const Entry& earlier : journal_.about(entry.id)) {
      sent.acknowledged = sent.acknowledged || earlier.kind == EntryKind::acknowledged;
      sent.refused = sent.refused || earlier.kind == EntryKind::refused;
      sent.resent = sent.resent || earlier.kind == EntryKind::resent;
    }
    sent.acknowledged = sent.acknowledged || changes_.find(answer_mark(true, entry.id));
    sent.refused = sent.refused || changes_.find(answer_mark(false, entry.id));
    loaded_.push_back(std::move(sent));
    for (const Card& card : cards_of(loaded_.size() - 1)) cards_.insert(card);
    return true;
  }
  return false;
}

std::vector<Namesakes::Card> Namesakes::cards_of(std::size_t place) const {
  const Sent& sent = at(place);
  std::vector<Card> cards;
  const auto file = [&](Filed filed, std::size_t key) {
    cards.emplace_back(filed, key, sent.party != party_,
                       (sent.acknowledged ? 2 : 0) + (sent.refused ? 1 : 0), place);
  };
  file(Filed::any, 0);
  for (const std::size_t key : sent.fingerprints.time_keys()) file(Filed::time, key);
  for (const std::size_t key : sent.fingerprints.value_keys()) file(Filed::value, key);
  return cards;
}

std::optional<Namesakes::Match> Namesakes::best_for(const AutackReference& reference,
                                                    const Autack& autack, StoredMessages& stored) {
  std::optional<Match> best;
  const auto merit = [this](const Match& each) {
    const Sent& sent = at(each.place);
    return std::tuple(sent.party == party_, !each.answer.fingerprint.empty(), sent.test == test_,
                      each.answer.same_time, !sent.acknowledged && !sent.refused,
                      !sent.acknowledged);
  };
  const auto consider = [&](std::size_t place) {
    Match match{place, at(place).fingerprints.answer(reference, autack)};
    if (!best || merit(*best) < merit(match)) best = std::move(match);
  };
  const auto consider_first = [&](Filed filed, std::size_t key, int most) {
    for (auto card = cards_.lower_bound({filed, key, false, 0, 0});
         most != 0 && card != cards_.end() && std::get<0>(*card) == filed &&
         std::get<1>(*card) == key;
         ++card, --most)
      consider(std::get<4>(*card));
  };
  if (!cards_.empty()) {
    // Messages share a value only if the same was sent again, so a few of them are enough.
    constexpr int most_alike = 9;
    for (const std::size_t key : Fingerprints::value_keys(reference))
      consider_first(Filed::value, key, most_alike);
    consider_first(Filed::time, Fingerprints::time_key(reference.subject.stamp), 1);
    consider_first(Filed::any, 0, 1);
  }
  while ((!best || best->answer.fingerprint.empty() || at(best->place).acknowledged ||
          (test_ && !at(best->place).test)) &&
         load_next(stored))
    consider(loaded_.size() - 1);
  return best;
}

void Namesakes::note_answer(std::size_t place, bool accepted) {
  changes_.put(answer_mark(accepted, at(place).id), "");
  for (const Card& card : cards_of(place)) cards_.erase(card);
  (accepted ? loaded_.at(place).acknowledged : loaded_.at(place).refused) = true;
  for (const Card& card : cards_of(place)) cards_.insert(card);
}

std::size_t Namesakes::footprint() const {
  constexpr std::size_t per_card = 200;  // With its share of the structure's values.
  return sizeof *this + cards_.size() * per_card + unloaded_.capacity() * sizeof(std::int64_t);
}

}  // namespace ediseal

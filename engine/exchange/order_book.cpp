#include "ediseal/engine/exchange/order_book.h"

#include <algorithm>

#include "ediseal/engine/exchange/batch.h"
#include "ediseal/engine/exchange/replay_guard.h"
#include "ediseal/engine/store/counters.h"

namespace ediseal {

namespace edifact {

template <class Archive>
void packed_members(Archive& archive, ValidationValue& each) {
  archive(each.kind, each.value);
}

template <class Archive>
void packed_members(Archive& archive, Usy& each) {
  archive(each.link, each.values);
}

}  // namespace edifact

template <class Archive>
void packed_members(Archive& archive, OrderRecord& each) {
  archive(each.entry, each.test, each.type, each.signers);
}

/// This is the column `facts` of the table `doubts`, and so a part of the store's format.
template <class Archive>
void packed_members(Archive& archive, Doubt& each) {
  archive(each.test, each.type, each.keys, each.signers, each.layout, each.group_header,
          each.certificates, each.results, each.stamp.kind, each.stamp.date, each.stamp.time,
          each.stamp.offset, each.asks_for_receipt, each.output, each.receipts);
}

namespace {

Doubt doubt_from(const Row& row) {
  auto doubt = Unpacker(row.text(3)).next<Doubt>();
  doubt.entry = row.number(0);
  doubt.identity = row.text(1);
  doubt.state = row.text(2);
  return doubt;
}

OrderRecord order_from(const Row& row) {
  return {row.number(0), row.number(1) != 0, row.text(2), row.text(3)};
}

std::string rider_key(const std::string& key) { return replay_key_from("rider\n" + key); }

std::string latest_key(const std::string& identity, bool test) {
  return (test ? "test " : "live ") + identity;
}

}  // namespace

std::optional<Doubt> find_doubt(Database& database, std::int64_t entry) {
  const auto row =
      database.first("SELECT entry, identity, state, facts FROM doubts WHERE entry = $1", {entry});
  return row ? std::optional(doubt_from(*row)) : std::nullopt;
}

bool is_doubt_about(const Doubt& doubt, const IncomingOrder& order) {
  return doubt.type == order.type && doubt.test == order.test &&
         std::ranges::find_first_of(doubt.keys, order.keys) != doubt.keys.end();
}

OrderHistory OrderBook::history_of(const IncomingOrder& order) {
  OrderHistory history;
  if (const auto entry = ledger_.seen(order.keys))
    history.same_signature = record_of(*entry, order);
  history.same_order = latest(order.identity, order.test);
  for (const std::string& key : order.keys) {
    if (history.same_signature && order.keys.size() > 1)
      history.delivered.push_back(ledger_.seen({key}).has_value());
    if (!history.same_signature && history.same_order && ledger_.seen({rider_key(key)}))
      history.rode_along = true;
  }
  history.suspect = is_suspect(order.identity);
  for (const Doubt& doubt : doubts_of(order.identity)) {
    if (!is_doubt_about(doubt, order)) {
      if (doubt.state != "delivered" &&
          std::ranges::find_first_of(doubt.keys, order.keys) != doubt.keys.end())
        history.relabelled = doubt.entry;
      continue;
    }
    if (doubt.state == "open") history.held = doubt.entry;
    if (doubt.state == "refused") history.refused = doubt.entry;
  }

  ScratchMap& changes = ledger_.batch().changes();
  std::optional<std::string> lost = changes.find(lost_until_note);
  if (!lost) changes.put(lost_until_note, *(lost = read_note(ledger_.database(), lost_until_note)));
  if (!lost->empty()) history.lost_until = parse_time(*lost);
  return history;
}

void OrderBook::note_riders(const IncomingOrder& order, const OrderHistory& history) {
  for (std::size_t at = 0; at < history.delivered.size(); ++at) {
    if (!history.delivered[at])
      ledger_.note_seen({rider_key(order.keys[at])}, history.same_signature->entry);
  }
}

OrderRecord OrderBook::record_of(std::int64_t entry, const IncomingOrder& order) {
  if (const auto noted = ledger_.batch().changes().find("order " + std::to_string(entry)))
    return Unpacker(*noted).next<OrderRecord>();
  if (const auto row = ledger_.database().first(
          "SELECT entry, test, type, signers FROM orders WHERE entry = $1", {entry}))
    return order_from(*row);
  // The signature was accepted as something that is no order, or its stored message is unreadable.
  return {entry, order.test, Journal(ledger_.database()).find(entry).value_or(Entry{}).type};
}

std::optional<OrderRecord> OrderBook::latest(const std::string& identity, bool test) {
  if (const auto noted = ledger_.batch().changes().find(latest_key(identity, test)))
    return Unpacker(*noted).next<OrderRecord>();
  const auto row = ledger_.database().first(
      "SELECT entry, test, type, signers FROM orders WHERE identity = $1 AND test = $2 ORDER BY "
      "entry DESC LIMIT 1",
      {Blob{identity}, test ? 1 : 0});
  return row ? std::optional(order_from(*row)) : std::nullopt;
}

bool OrderBook::is_suspect(const std::string& identity) {
  return ledger_.batch().has_rows("suspects") &&
         ledger_.database().first("SELECT 1 FROM suspects WHERE identity = $1", {Blob{identity}});
}

void OrderBook::note(const std::string& identity, const OrderRecord& record) {
  const std::string packed = Packer()(record).bytes();
  ledger_.batch().changes().put("order " + std::to_string(record.entry), packed);
  ledger_.batch().changes().put(latest_key(identity, record.test), packed);
  ledger_.batch().announce_order(identity);
  ledger_.draft().change(
      "INSERT INTO orders VALUES ($1, $2, $3, $4, $5)",
      {EntryRef{record.entry}, Blob{identity}, record.test ? 1 : 0, record.type, record.signers});
}

std::vector<Doubt> OrderBook::doubts_of(const std::string& identity) {
  std::vector<Doubt> doubts;
  if (const auto noted = ledger_.batch().changes().find("doubts " + identity)) {
    Unpacker unpacker(*noted);
    for (auto count = unpacker.next<std::size_t>(); count != 0; --count) {
      Doubt& doubt = doubts.emplace_back(Doubt{.identity = identity});
      unpacker(doubt.entry, doubt.state, doubt);
    }
  } else if (ledger_.batch().has_rows("doubts")) {
    for (const Row& row : ledger_.database().run("SELECT entry, identity, state, facts FROM doubts "
                                                 "WHERE identity = $1 ORDER BY entry DESC LIMIT $2",
                                                 {Blob{identity}, std::int64_t{most_doubts}}))
      doubts.push_back(doubt_from(row));
  }
  return doubts;
}

void OrderBook::remember_doubt(const Doubt& changed) {
  std::vector<Doubt> doubts = doubts_of(changed.identity);
  std::erase_if(doubts, [&](const Doubt& each) { return each.entry == changed.entry; });
  doubts.insert(doubts.begin(), changed);
  doubts.resize(std::min(doubts.size(), most_doubts));
  Packer packer;
  packer(doubts.size());
  for (const Doubt& doubt : doubts) packer(doubt.entry, doubt.state, doubt);
  ledger_.batch().changes().put("doubts " + changed.identity, packer.bytes());
}

void OrderBook::open_doubt(Doubt doubt) {
  doubt.state = "open";
  ledger_.batch().announce_order(
      doubt.identity);  // A restore must not forget that a person refused it.
  remember_doubt(doubt);
  ledger_.draft().change(
      "INSERT INTO doubts VALUES ($1, $2, 'open', $3)",
      {EntryRef{doubt.entry}, Blob{doubt.identity}, Blob{Packer()(doubt).bytes()}});
}

void OrderBook::close_doubt(Doubt doubt, const char* state) {
  doubt.state = state;
  remember_doubt(doubt);
  ledger_.draft().change("UPDATE doubts SET state = $1 WHERE entry = $2",
                         {state, EntryRef{doubt.entry}});
}

}  // namespace ediseal

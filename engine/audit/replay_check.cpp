#include "ediseal/engine/audit/replay_check.h"

#include <fmt/format.h>

#include <algorithm>

#include "ediseal/engine/exchange/old_orders.h"
#include "ediseal/engine/exchange/order.h"
#include "ediseal/engine/exchange/replay_guard.h"
#include "ediseal/engine/exchange/sent_order.h"
#include "ediseal/engine/exchange/stored_message.h"
#include "ediseal/engine/store/counters.h"

namespace ediseal {
namespace {

class ReplayCheck {
 public:
  ReplayCheck(Home& home, EntryRange range)
      : home_(home),
        database_(home.database()),
        range_(range),
        has_key_(static_cast<std::size_t>(range.last - range.first + 1)),
        indexed_(last_number(database_, indexing_progress)),
        last_old_(last_number(database_, indexing_goal)) {
    for_each_seen(database_, [this](const std::string& /*key*/, std::int64_t entry) {
      if (entry >= range_.first && entry <= range_.last) has_key_[place_of(entry)] = true;
    });
  }

  /// The table that lacks this entry's record, or null.
  const char* table_that_fails(const Entry& entry) {
    const std::optional<Structure> message = message_of(entry);
    if (!is_order_kept(entry, message)) return "orders";
    return entry.kind == EntryKind::sent || is_signature_kept(entry, message) ? nullptr : "seen";
  }

 private:
  [[nodiscard]] std::size_t place_of(std::int64_t entry) const {
    return static_cast<std::size_t>(entry - range_.first);
  }

  /// Nothing for a message that is stored within its envelope, or that can no longer be read.
  std::optional<Structure> message_of(const Entry& entry) {
    if (entry.evidence_digest.empty()) return std::nullopt;
    try {
      return load_stored(Journal(database_), entry.id);
    } catch (const edifact::SyntaxError&) {
      return std::nullopt;
    }
  }

  bool is_order_kept(const Entry& entry, const std::optional<Structure>& message) {
    const auto row =
        database_.first("SELECT identity, test, type FROM orders WHERE entry = $1", {entry.id});
    // Version 1 of the store kept no orders, and they are made up for only from readable messages.
    if (!row) return entry.id <= last_old_ && (entry.id > indexed_ || !message);
    if (row->text(2) != entry.type) return false;
    if (!message) return true;
    if ((row->number(1) != 0) != message->interchange().test) return false;
    return entry.kind == EntryKind::sent
               ? is_identity_of_sent(row->text(0), entry, *message)
               : row->text(0) == incoming_identity(entry.party, body_digest(*message));
  }

  /// The identity counts equal messages in an interchange, and the journal does not keep that
  /// count.
  bool is_identity_of_sent(const std::string& identity, const Entry& entry,
                           const Structure& message) {
    const auto fits = [&](std::int64_t occurrence) {
      if (outgoing_identity(message, entry.party, occurrence) != identity) return false;
      occurrence_ = occurrence;
      return true;
    };
    if (fits(1) || fits(occurrence_ + 1)) return true;
    const std::int64_t most =
        database_.run("SELECT COUNT(*) FROM journal WHERE interchange = $1", {entry.interchange})
            .at(0)
            .number(0);
    for (std::int64_t occurrence = 2; occurrence <= most; ++occurrence) {
      if (fits(occurrence)) return true;
    }
    return false;
  }

  bool is_signature_kept(const Entry& entry, const std::optional<Structure>& message) {
    const std::vector<std::string> keys =
        message && entry.source == 0 ? keys_of(entry, *message) : std::vector<std::string>();
    if (!keys.empty()) {
      return std::ranges::all_of(keys, [this](const std::string& key) {
        return database_.first("SELECT 1 FROM seen WHERE identity = $1", {Blob{key}}).has_value();
      });
    }
    // When a person releases the same order, its keys pass to that later entry.
    return has_key_[place_of(entry.id)] || database_.first(
                                               "SELECT 1 FROM orders JOIN doubts USING (identity) "
                                               "WHERE orders.entry = $1 AND state = 'delivered'",
                                               {entry.id});
  }

  /// The replay keys of the message's own signatures. There are none for a MAC or an AUTACK's
  /// signature, which cannot be verified from the message alone.
  std::vector<std::string> keys_of(const Entry& entry, const Structure& message) {
    auto [known, is_new] = agreements_.try_emplace(entry.terms);
    Agreement& agreement = known->second;
    if (is_new) agreement = make_agreement({}, parse_settings(entry.terms));
    agreement.anyone_may_sign = true;
    const Verdict verdict =
        check_protections(message, agreement, {home_.trust()}, {entry.time, true, agreement.zone});
    std::vector<std::string> keys;
    for (const Finding& finding : verdict.findings) {
      if (!verdict.rejection && finding.assurance == Assurance::signature)
        keys.push_back(replay_key(finding));
    }
    return keys;
  }

  Home& home_;
  Database& database_;
  EntryRange range_;
  std::vector<bool> has_key_;
  std::int64_t indexed_;
  std::int64_t last_old_;
  std::int64_t occurrence_ = 1;
  std::map<std::string, Agreement> agreements_;
};

}  // namespace

std::string check_replay_records(Home& home, EntryRange range) {
  ReplayCheck check(home, range);
  const Journal journal(home.database());
  // Key management journals its messages, and keeps its own record of them.
  for (std::vector<Entry> page;
       !(page = journal.select("id >= $1 AND id <= $2 AND kind IN ('sent', 'delivered') AND type "
                               "<> 'KEYMAN' ORDER BY id LIMIT 1000",
                               {range.first, range.last}))
            .empty();
       range.first = page.back().id + 1) {
    for (const Entry& entry : page) {
      if (const char* const table = check.table_that_fails(entry))
        return fmt::format(
            "the replay record of entry {} in the table `{}` is missing, or has been changed",
            entry.id, table);
    }
  }
  return {};
}

}  // namespace ediseal

#include "ediseal/engine/exchange/old_orders.h"

#include <map>

#include "ediseal/edifact/error.h"
#include "ediseal/engine/exchange/order.h"
#include "ediseal/engine/exchange/sent_order.h"
#include "ediseal/engine/exchange/stored_message.h"
#include "ediseal/engine/pki/lookup.h"
#include "ediseal/engine/store/counters.h"

namespace ediseal {
namespace {

struct OldOrder {
  std::string identity;
  OrderRecord record;
};

class OldOrders {
 public:
  explicit OldOrders(Home& home) : home_(home), journal_(home.database()) {}

  /// Nothing if the entry's stored message cannot be read. Its signature is still known.
  std::optional<OldOrder> order_of(const Entry& entry) {
    try {
      if (entry.kind == EntryKind::sent) return sent(entry);
      return entry.evidence_digest.empty() ? member(entry) : delivered(entry);
    } catch (const edifact::SyntaxError&) {
      return std::nullopt;
    }
  }

 private:
  OldOrder sent(const Entry& entry) {
    const Structure structure = load_stored(journal_, entry.id);
    if (std::exchange(interchange_, entry.partner + "\n" + entry.interchange) !=
        entry.partner + "\n" + entry.interchange)
      occurrences_.clear();
    const std::string first = outgoing_identity(structure, entry.party, 1);
    const std::int64_t occurrence = ++occurrences_[first];
    return {occurrence == 1 ? first : outgoing_identity(structure, entry.party, occurrence),
            {entry.id, structure.interchange().test, entry.type}};
  }

  OldOrder delivered(const Entry& entry) {
    const Structure message = load_stored(journal_, entry.id);
    return {incoming_identity(entry.party, body_digest(message)),
            {entry.id, message.interchange().test, entry.type, signers_of(message, entry)}};
  }

  /// A message that only its envelope secures is stored within that envelope.
  std::optional<OldOrder> member(const Entry& entry) {
    if (std::exchange(envelope_, entry.source) != entry.source) read_members(entry);
    const auto found = members_.lower_bound(entry.reference);
    if (found == members_.end() || found->first != entry.reference) return std::nullopt;
    OldOrder order{incoming_identity(entry.party, members_.extract(found).mapped()), shared_};
    order.record.entry = entry.id;
    order.record.type = entry.type;
    return order;
  }

  void read_members(const Entry& entry) {
    members_.clear();
    const Structure envelope = load_stored(journal_, entry.source);
    shared_ = {.test = envelope.interchange().test, .signers = signers_of(envelope, entry)};
    TempBufferSource source(envelope.bytes(Layout::kept));
    edifact::Reader reader(source, envelope.shared_interchange());
    for (edifact::Role role = reader.next(); role != edifact::Role::end; role = reader.next()) {
      if (role != edifact::Role::message_header) continue;
      const Structure message(reader);
      members_.emplace(message.show(message.id().reference), body_digest(message));
    }
  }

  std::string signers_of(const Structure& structure, const Entry& entry) {
    std::vector<OrderSigner> signers;
    for (const Protection& protection : read_protections(structure)) {
      const edifact::HeaderGroup& header = protection.header;
      if (assurance_of(header.ush.service) == Assurance::mac)
        signers.push_back(OrderSigner::of(header.ush.link, nullptr, entry.party));
      if (assurance_of(header.ush.service) != Assurance::signature || header.certificates.empty())
        continue;
      for (const CertificatePtr& certificate :
           certificates_for(header.certificates.front(),
                            {protection.dialect, structure.separators()}, home_.trust().store()))
        signers.push_back(OrderSigner::of(header.ush.link, certificate.get(), entry.party));
    }
    return format_signers(signers);
  }

  Home& home_;
  Journal journal_;
  std::string interchange_;
  std::map<std::string, std::int64_t> occurrences_;
  std::int64_t envelope_ = 0;
  std::multimap<std::string, std::string> members_;
  OrderRecord shared_;
};

}  // namespace

void index_old_orders(Home& home) {
  constexpr std::int64_t page = 2000;
  Database& database = home.database();
  const std::int64_t goal = last_number(database, indexing_goal);
  OldOrders reader(home);
  for (std::int64_t done = 0;
       goal != 0 && (done = last_number(database, indexing_progress)) < goal;) {
    const std::int64_t until = std::min(done + page, goal);
    std::vector<OldOrder> orders;
    for (const Entry& entry : Journal(database).select(
             "id > $1 AND id <= $2 AND kind IN ('sent', 'delivered') ORDER BY id", {done, until})) {
      if (auto order = reader.order_of(entry)) orders.push_back(std::move(*order));
    }
    Transaction transaction(database, Durable::later);
    for (const auto& [identity, record] : orders)
      database.send(
          "INSERT INTO orders VALUES ($1, $2, $3, $4, $5) ON CONFLICT DO NOTHING",
          {record.entry, Blob{identity}, record.test ? 1 : 0, record.type, record.signers});
    raise_number(database, indexing_progress, until);
    transaction.commit();
  }
}

}  // namespace ediseal

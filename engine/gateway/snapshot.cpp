#include "ediseal/engine/gateway/snapshot.h"

#include <algorithm>
#include <set>

#include "ediseal/engine/pki/lookup.h"

namespace ediseal {
namespace {

void add_partners(Home& home, Snapshot& snapshot) {
  Trust& trust = home.trust();
  const auto note_certificate = [&](PartnerState& state, const Certificate& certificate) {
    if (!trust.validate(certificate, {snapshot.now}))
      state.certified_until =
          std::max(state.certified_until.value_or(Time()), certificate.facts().valid_to.in({}));
  };
  std::set<std::string> listed;
  for (const auto& [address, settings] : home.config().partners) {
    const Agreement agreement = agreement_in(home.config(), address, settings);
    PartnerState& state = snapshot.partners[split_address(address).id];
    state.suspended = agreement.suspended;
    for (const CertificatePtr& each : certificates_of(agreement, trust.store()))
      note_certificate(state, *each);
    listed.insert(agreement.id);
  }
  // Without a table, whoever has a certificate here is a partner. We have a line too, for our own.
  for (const CertificatePtr& each : trust.store().all()) {
    const std::string& owner = each->facts().owner.id;
    const bool counts = owner == home.config().id ||
                        (!home.config().refuses_strangers() && !listed.contains(owner));
    if (counts && !each->facts().authority && !owner.empty())
      note_certificate(snapshot.partners[owner], *each);
  }
}

}  // namespace

std::string Snapshot::partner_key(const std::string& address) const {
  const std::string id = split_address(address).id;
  return partners.contains(id) ? id : strangers;
}

void Surveyor::read_store(Snapshot& snapshot) {
  try {
    if (home_) home_->refresh();
  } catch (const Fault& fault) {
    // After a mistake in ediseal.toml the old settings stay. Otherwise the connection is lost.
    if (fault.kind() != Fault::Kind::usage) home_.reset();
  }
  if (!home_) home_ = std::make_unique<Home>(workshop_.opener.open());
  add_partners(*home_, snapshot);
  snapshot.status = read_status(*home_, {snapshot.now, 0});
  ProblemOptions options{.most = snapshot.focus ? 50 : 5, .fold = true};
  if (snapshot.focus)
    options.partner = [&](const std::string& address) {
      return snapshot.partner_key(address) == *snapshot.focus;
    };
  snapshot.problems = read_problems(*home_, *snapshot.status, options);
  for (const ProblemCount& each : snapshot.problems.counts) {
    if (each.kind == Problem::Kind::list) continue;
    PartnerState& state = snapshot.partners[snapshot.partner_key(each.partner)];
    state.problems += each.count;
    state.by_kind.at(static_cast<std::size_t>(each.kind)) += each.count;
  }
  for (const Row& row : home_->database().run("SELECT partner, COUNT(*) FROM journal WHERE id IN "
                                              "(SELECT entry FROM awaited) GROUP BY partner"))
    snapshot.partners[snapshot.partner_key(row.text(0))].awaited += row.number(1);
}

Snapshot Surveyor::survey(const std::optional<std::string>& focus) {
  const SpoolFolders& folders = workshop_.folders;
  Snapshot snapshot{.now = system_time(),
                    .vitals = workshop_.monitor.vitals(),
                    .backlog_in = folders.backlog(Direction::in),
                    .backlog_out = folders.backlog(Direction::out),
                    .oldest_in = oldest_arrival(folders, Direction::in),
                    .oldest_out = oldest_arrival(folders, Direction::out),
                    .focus = focus};
  if (const std::unique_lock lock(mutex_, std::chrono::seconds(5)); lock) {
    try {
      read_store(snapshot);
    } catch (const std::exception& error) {
      const Fault fault = Fault::from(error);
      snapshot.vitals.troubles.emplace(
          fault.kind() == Fault::Kind::usage ? "configuration" : "store", fault.what());
      snapshot.status.reset();
      home_.reset();
    }
  } else {
    snapshot.vitals.troubles.emplace("store", "it has not answered the last request");
  }

  for (const QueueView& queue : view_queues(folders)) {
    const bool incoming = queue.direction == Direction::in;
    PartnerState& state = snapshot.partners[snapshot.partner_key(queue.partner)];
    (incoming ? state.waiting_in : state.waiting_out) += queue.files;
    for (auto* oldest : {&state.oldest, incoming ? &snapshot.oldest_in : &snapshot.oldest_out})
      *oldest = std::max(*oldest, queue.oldest);
  }
  for (const auto& [partner, counts] : snapshot.vitals.by_partner) {
    Vitals::Counts& sums =
        snapshot.partners[snapshot.status ? snapshot.partner_key(partner) : partner].messages;
    std::ranges::transform(sums, counts, sums.begin(), std::plus());
  }
  return snapshot;
}

}  // namespace ediseal

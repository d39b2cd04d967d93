#include "engine/simulation/calm.h"

namespace ediseal::simulation {
namespace {

void let_all_arrive(World& world) {
  for (world.observe(); !world.network.empty(); world.observe()) {
    // Each party gets all that is on its way as one file.
    for (const bool to_bank : {true, false}) {
      Packet all{to_bank};
      for (const Packet& packet : world.network) {
        if (packet.to_bank == to_bank) all.text += packet.text;
      }
      if (!all.text.empty()) world.receive(all, {});
    }
    world.network.clear();
  }
}

void decide_all(World& world) {
  using enum World::Verdict;
  for (const Entry& entry : world.held()) {
    if (world.oracle.is_delivered(world.order_of(entry)) ||
        !(world.decide(entry, release, {}) || world.decide(entry, release_again, {})))
      world.decide(entry, refuse, {});
    world.observe();
  }
  if (!world.held().empty()) throw Violation("stuck: a held message cannot even be refused");
}

void settle_round(World& world) {
  let_all_arrive(world);
  decide_all(world);
  let_all_arrive(world);
}

}  // namespace

void settle_in_calm(World& world) {
  world.trace.emplace_back("calm");
  for (Party* party : {&world.payer, &world.bank}) {
    while (!party->has_last_key()) party->take_next_key();
  }
  world.payer.learn(world.bank.key().certificate);
  world.bank.learn(world.payer.key().certificate);
  for (Party* party : {&world.payer, &world.bank})
    party->repeat_interrupted([](const Call& /*call*/) { return true; });
  settle_round(world);

  const Shown shown = world.shown();
  for (const Order order : world.orders()) {
    if (!shown.acknowledged.contains(order))
      world.send(world.submission_of(order), SendOptions::Repeat::resend, {});
  }
  settle_round(world);

  for (const Order order : world.orders()) {
    if (world.oracle.is_delivered(order)) continue;
    world.write_order(order, false);
    world.send(world.submit({order}), SendOptions::Repeat::again, {});
  }
  settle_round(world);
  for (const Order order : world.orders()) world.oracle.check_settled(order);
}

}  // namespace ediseal::simulation

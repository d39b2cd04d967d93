#include "engine/simulation/events.h"

#include <algorithm>
#include <array>
#include <random>

#include "engine/simulation/wire.h"

namespace ediseal::simulation {
namespace {

using Repeat = SendOptions::Repeat;

class Fate {
 public:
  Fate(World& world, unsigned seed) : world_(world), random_(seed) {}

  void live(int count) {
    static constexpr std::array<Event, 18> events{{
        {"send", 6, &Fate::send},
        {"test then live", 3, &Fate::go_live},
        {"resend", 7, &Fate::resend},
        {"sign anew", 2, &Fate::sign_anew},
        {"arrive", 24, &Fate::arrive},
        {"lose", 3, &Fate::lose},
        {"delay", 3, &Fate::delay},
        {"duplicate", 6, &Fate::duplicate},
        {"split", 8, &Fate::split},
        {"relabel", 5, &Fate::relabel},
        {"damage", 3, &Fate::damage},
        {"decide", 12, &Fate::decide},
        {"renew", 2, &Fate::renew},
        {"expire", 1, &Fate::expire},
        {"revoke", 1, &Fate::revoke},
        {"back up", 5, &Fate::back_up},
        {"restore", 5, &Fate::restore},
        {"restart", 11, &Fate::restart},
    }};
    // Each life lacks some kinds of event, so that the others meet more often.
    std::vector<const Event*> lots;
    for (const Event& event : events) {
      if (event.weight > 10 || !one_in(3)) lots.insert(lots.end(), event.weight, &event);
    }
    world_.payer.back_up();
    world_.oracle.sender_backed_up();
    world_.bank.back_up();
    send();
    world_.observe();
    for (int step = 0; step < count; ++step) {
      const Event& event = *lots[below(lots.size())];
      world_.now += std::chrono::seconds(1 + below(600));
      world_.trace.push_back(format_time(world_.now) + " " + event.name);
      const std::size_t lines = world_.trace.size();
      (this->*event.happen)();
      if (world_.trace.size() == lines) {  // It has found nothing to happen to.
        world_.trace.pop_back();
      } else {
        world_.observe();
      }
    }
  }

 private:
  struct Event {
    const char* name;
    std::size_t weight;
    void (Fate::*happen)();
  };

  // The standard's distributions differ between libraries, and its engines do not.
  std::size_t below(std::size_t bound) { return random_() % bound; }
  bool one_in(std::size_t count) { return below(count) == 0; }
  template <class List>
  typename List::value_type any_of(const List& list) {
    return list[below(list.size())];
  }
  Party& any_party() { return one_in(3) ? world_.payer : world_.bank; }
  Party& partner_of(const Party& party) {
    return &party == &world_.payer ? world_.bank : world_.payer;
  }

  Manner any_manner() {
    constexpr std::size_t most_crash_points = 18;
    Manner manner{one_in(2)};
    if (one_in(6)) manner.crash_point = below(most_crash_points);
    return manner;
  }

  void send_first(const std::vector<Order>& orders) {
    for (const Order order : orders) world_.write_order(order, one_in(2));
    const Manner manner = any_manner();
    world_.send(world_.submit(orders), manner.queued ? Repeat::resend : Repeat::by_output, manner);
  }

  void send() {
    const bool test = one_in(4);
    std::vector<Order> orders{{++payments_, test}};
    if (one_in(3)) orders.push_back({++payments_, test});
    if (test) tested_.push_back(payments_);
    send_first(orders);
  }

  void go_live() {
    if (tested_.empty()) return;
    send_first({{tested_.back(), false}});
    tested_.pop_back();
  }

  void resend() {
    const Order order = any_of(world_.orders());
    const Submission submission = one_in(2) ? world_.submission_of(order) : world_.submit({order});
    world_.send(submission, Repeat::resend, any_manner());
  }

  void sign_anew() {
    const Order order = any_of(world_.orders());
    const Repeat repeat = one_in(2) ? Repeat::again : Repeat::by_output;
    if (one_in(2)) world_.write_order(order, one_in(2));
    world_.send(world_.submit({order}), repeat, any_manner());
  }

  Packet take_packet() {
    const std::size_t place = one_in(3) ? below(world_.network.size()) : 0;
    Packet packet = world_.network[place];
    world_.network.erase(world_.network.begin() + static_cast<std::ptrdiff_t>(place));
    return packet;
  }

  void arrive() {
    if (world_.network.empty()) return;
    Packet packet = take_packet();
    travelled_.push_back(packet);
    if (!world_.network.empty() && world_.network.front().to_bank == packet.to_bank && one_in(4)) {
      packet.text += world_.network.front().text;
      world_.network.pop_front();
    }
    const bool with_output = !packet.to_bank || !one_in(6);
    world_.receive(packet, any_manner(), with_output);
  }

  void lose() {
    if (!world_.network.empty()) world_.trace.push_back("  " + wire::title(take_packet().text));
  }

  void delay() {
    world_.now += std::chrono::days(one_in(6) ? 31 : 1);
    world_.trace.push_back("  until " + format_time(world_.now));
  }

  /// A copy of a file that is on its way, or that has arrived at any time before.
  std::optional<Packet> copy_packet() {
    if (!world_.network.empty() && one_in(2)) return any_of(world_.network);
    return travelled_.empty() ? std::nullopt : std::optional(any_of(travelled_));
  }

  void duplicate() {
    if (const auto packet = copy_packet()) world_.receive(*packet, any_manner());
  }

  void split() {
    const auto whole = std::ranges::find_if(world_.network, [](const Packet& each) {
      return each.to_bank && wire::without_signature(each.text, "01") != each.text;
    });
    if (whole == world_.network.end()) return;
    const std::string text = whole->text;
    if (one_in(2)) world_.network.erase(whole);
    for (const char* link : {"01", "02"})
      world_.network.insert(one_in(2) ? world_.network.begin() : world_.network.end(),
                            {true, wire::without_signature(text, link), true});
    world_.trace.push_back("  " + wire::title(text));
  }

  void relabel() {
    auto packet = copy_packet();
    if (!packet) return;
    const std::size_t kind = below(4);
    // Such a part shares neither a signature nor the test indicator with the other, so it looks
    // like the live order after a test. Only the setting `bind` tells them apart.
    if (kind == 1 && packet->is_part) return;
    packet->text = kind == 0   ? wire::with_other_type(packet->text)
                   : kind == 1 ? wire::with_other_test_indicator(packet->text)
                               : wire::with_other_references(packet->text, kind == 2);
    travelled_.push_back(*packet);
    world_.receive(*packet, any_manner());
  }

  void damage() {
    if (const auto packet = copy_packet())
      world_.receive({packet->to_bank, wire::damaged(packet->text)}, any_manner());
  }

  /// This person does not look at what was delivered, and knows only what the engine says.
  void decide() {
    const std::vector<Entry> held = world_.held();
    if (held.empty()) return;
    const Entry entry = any_of(held);
    const auto verdict = one_in(3) ? World::Verdict::refuse : World::Verdict::release;
    world_.decide(entry, verdict, any_manner());
  }

  /// The partner may learn of the new certificate only with a later event of this kind.
  void renew() {
    Party& party = one_in(4) ? world_.bank : world_.payer;
    partner_of(party).learn(party.key().certificate);
    if (party.has_last_key()) return;
    party.take_next_key();
    if (one_in(2)) partner_of(party).learn(party.key().certificate);
  }

  void replace_key(Party& party) {
    party.take_next_key();
    if (!one_in(3)) partner_of(party).learn(party.key().certificate);
  }

  void expire() {
    Party& party = one_in(4) ? world_.bank : world_.payer;
    if (party.has_last_key()) return;
    world_.now = std::max(world_.now,
                          party.key().certificate->facts().valid_to.time + std::chrono::hours(1));
    replace_key(party);
  }

  void revoke() {
    Party& party = one_in(4) ? world_.bank : world_.payer;
    if (party.has_last_key()) return;
    partner_of(party).learn(party.key().notice);
    party.learn(party.key().notice);
    replace_key(party);
  }

  void back_up() {
    Party& party = any_party();
    party.back_up();
    if (&party == &world_.payer) world_.oracle.sender_backed_up();
  }

  void restore() {
    Party& party = any_party();
    const std::size_t backup = one_in(3) ? below(party.backups()) : party.backups() - 1;
    party.restore(backup, one_in(2));
    if (&party == &world_.payer) world_.oracle.sender_restored(backup);
  }

  void restart() {
    for (Party* party : {&world_.payer, &world_.bank})
      party->repeat_interrupted([](const Call& /*call*/) { return true; });
  }

  World& world_;
  std::mt19937 random_;
  int payments_ = 0;
  std::vector<int> tested_;  ///< The payments that have gone out only as tests.
  std::vector<Packet> travelled_;
};

}  // namespace

void live_through_events(World& world, unsigned seed, int count) { Fate(world, seed).live(count); }

}  // namespace ediseal::simulation

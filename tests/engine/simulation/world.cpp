#include "engine/simulation/world.h"

#include <fmt/format.h>

#include <algorithm>

#include "ediseal/engine/exchange/status.h"
#include "ediseal/engine/signature/operations.h"
#include "engine/simulation/adapter.h"
#include "engine/simulation/wire.h"

namespace ediseal::simulation {
namespace {

/// A queue takes its files in order, so one that was interrupted comes before the next.
bool is_queued(const Call& call) { return call.queued; }

}  // namespace

World::World(const std::filesystem::path& folder, const Credentials& credentials,
             const Arrangement& agreed, Trace& lines)
    : arrangement(agreed),
      trace(lines),
      payer(
          folder / "payer", credentials, credentials.payer, [this] { return now; }, lines),
      bank(
          folder / "bank", credentials, credentials.bank, [this] { return now; }, lines),
      credentials_(credentials) {
  Settings settings = arrangement.settings;
  settings.insert({{"ack", "true"}, {"filter", "hex"}, {"time-zone", "UTC"}});
  payer.create(arrangement.strict, "BANK", settings);
  strict_ = bank.create(arrangement.strict, "PAYER", settings);
}

void World::write_order(Order order, bool with_teller) {
  // The same person signs nothing twice within a second, which would give the very same signature.
  now += std::chrono::seconds(1);
  ++messages_written_;
  std::string message = wire::payment(
      order.payment, messages_.contains(order) ? fmt::format("N{}", messages_written_) : "");
  if (with_teller && !arrangement.is_detached()) {
    trace.push_back("  the teller signs " + order.title());
    Home home = payer.open();
    Keyring keyring(credentials_.teller.token, home.trust());
    const std::string plain = wire::interchange(0, arrangement.syntax, order.test, {message});
    edifact::StringSource source(plain);
    edifact::StringSink sink;
    Observer silent;
    sign_all(home, keyring, source, sink, {}, silent);
    message = wire::messages_in(sink.take()).at(0);
  }
  messages_[order] = message;
}

Submission World::submit(const std::vector<Order>& orders) {
  std::vector<std::string> messages(orders.size());
  std::ranges::transform(orders, messages.begin(), [&](Order each) { return messages_.at(each); });
  submissions_.push_back(
      {orders, wire::interchange(static_cast<int>(submissions_.size()), arrangement.syntax,
                                 orders.at(0).test, messages)});
  return submissions_.back();
}

const Submission& World::submission_of(Order order) const {
  return *std::find_if(submissions_.rbegin(), submissions_.rend(), [&](const Submission& each) {
    return std::ranges::count(each.orders, order) != 0;
  });
}

void World::send(const Submission& submission, SendOptions::Repeat repeat, const Manner& manner) {
  using enum SendOptions::Repeat;
  payer.repeat_interrupted(
      [](const Call& call) { return call.queued || call.kind == Call::Kind::send; });
  std::string title = fmt::format("{} {}:",
                                  repeat == resend  ? "resends"
                                  : repeat == again ? "sends again"
                                                    : "sends",
                                  wire::title(submission.text));
  for (const Order order : submission.orders) {
    title += " " + order.title();
    if (!ever_submitted_.insert(order).second && repeat == by_output)
      oracle.signed_anew(order, !strict_);
  }
  SendOptions options{.output = payer.new_file("out"),
                      .repeat = repeat,
                      .autacks = arrangement.is_detached() ? payer.new_file("out") : "",
                      .queued = manner.queued};
  const auto work = [this, submission, options](Home& home, Keyring& keyring, Observer& observer) {
    // Each run with --again is a further payment, even one that repeats an interrupted run.
    for (const Order order : submission.orders) {
      if (options.repeat == again) oracle.signed_anew(order, !strict_);
    }
    edifact::StringSource source(submission.text);
    ediseal::send(home, keyring, source, options, observer);
  };
  const auto on_success = [this, orders = submission.orders] {
    for (const Order order : orders) oracle.sent(order);
  };
  payer.run({Call::Kind::send, title, work, manner.queued, on_success}, manner.crash_point);
}

void World::receive(const Packet& packet, const Manner& manner, bool with_output) {
  Party& party = packet.to_bank ? bank : payer;
  if (manner.queued) party.repeat_interrupted(is_queued);
  const ReceiveOptions options{.output = with_output ? party.new_file("delivered") : "/dev/null",
                               .receipts = party.new_file("out"),
                               .queued = manner.queued};
  const auto work = [text = packet.text, options](Home& home, Keyring& keyring,
                                                  Observer& observer) {
    edifact::StringSource source(text);
    ediseal::receive(home, keyring, source, options, observer);
  };
  party.run({Call::Kind::receive,
             "receives " + wire::title(packet.text) + (with_output ? "" : " into /dev/null"), work,
             manner.queued},
            manner.crash_point);
}

bool World::decide(const Entry& held, Verdict verdict, const Manner& manner) {
  const adapter::Decision decision{held.id,
                                   verdict == Verdict::refuse ? "" : bank.new_file("delivered"),
                                   bank.new_file("out"), verdict == Verdict::release_again};
  const std::string name = decision.output.filename();
  if (decision.again) {
    warnings_[name] = name;
  } else if (held.detail.find("delivered") != std::string::npos) {
    warnings_[name] = held.hash;
  }
  const auto work = [decision](Home& home, Keyring& keyring, Observer& /*observer*/) {
    adapter::decide(home, keyring, decision);
  };
  return bank.run(
      {Call::Kind::decide,
       fmt::format("{} entry {}, {}{} ({})", name.empty() ? "refuses" : "releases", held.id,
                   order_of(held).title(), decision.again ? ", again" : "", held.detail),
       work},
      manner.crash_point);
}

std::vector<Entry> World::held() const {
  Home home = bank.open();
  return adapter::held(home);
}

Order World::order_of(int interchange, int payment) const {
  return {payment, submissions_.at(static_cast<std::size_t>(interchange)).orders.at(0).test};
}

Order World::order_of(const Entry& entry) const {
  return order_of(std::stoi(entry.interchange), std::stoi(entry.reference));
}

std::vector<Order> World::orders_in(const Entry& sent) const {
  if (!arrangement.signs_interchanges()) return {order_of(sent)};
  return submissions_.at(std::stoul(sent.interchange)).orders;
}

std::vector<Order> World::orders() const {
  return {ever_submitted_.begin(), ever_submitted_.end()};
}

Shown World::shown() const {
  Home home = payer.open();
  const Status status = read_status(home, {.most = 10'000});
  const Journal journal(home.database());
  const auto list = [&](const std::vector<Entry>& entries, std::set<Order>& into) {
    for (const Entry& entry : entries) {
      // An answer bears the references that the partner saw, and its subject those that were sent.
      const Entry sent =
          entry.kind == EntryKind::sent ? entry : journal.find(entry.subject).value();
      for (const Order order : orders_in(sent)) into.insert(order);
    }
  };
  Shown shown;
  list(status.unacknowledged.entries, shown.awaited);
  list(status.refused.entries, shown.refused);
  list(journal.select("kind = 'acknowledged'", {}), shown.acknowledged);
  for (const Entry& entry : held()) shown.held.insert(order_of(entry));
  return shown;
}

void World::collect() {
  for (const auto& [name, text] : payer.collect("out")) network.push_back({true, text});
  for (const auto& [name, text] : bank.collect("out")) network.push_back({false, text});
  for (const char* folder : {"delivered", "home/tests"}) {
    for (const auto& [name, text] : bank.collect(folder)) {
      const bool on_a_word =
          warnings_.contains(name) && spent_warnings_.insert(warnings_.at(name)).second;
      for (const wire::Payment& payment : wire::payments_in(text)) {
        const Order order = order_of(payment.interchange, payment.number);
        trace.push_back(fmt::format("  => {} is delivered, from interchange {}", order.title(),
                                    payment.interchange));
        if (!payment.intact) throw Violation("damaged: " + order.title() + " has another amount");
        oracle.delivered(order, on_a_word);
      }
    }
  }
}

void World::observe() {
  collect();
  // A delivery that is committed and not yet handed over is still to come.
  if (!bank.is_interrupted()) oracle.check(shown());
}

}  // namespace ediseal::simulation

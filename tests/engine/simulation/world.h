#pragma once

#include "ediseal/engine/store/journal.h"
#include "engine/simulation/oracle.h"
#include "engine/simulation/party.h"

namespace ediseal::simulation {

/// What the two parties have agreed.
struct Arrangement {
  std::string name;
  int syntax = 3;
  bool strict = false;
  Settings settings;

  [[nodiscard]] bool is_detached() const { return settings.contains("detached"); }
  [[nodiscard]] bool signs_interchanges() const { return settings.contains("level"); }
};

/// A file on its way.
struct Packet {
  bool to_bank = true;
  std::string text;
  bool is_part = false;  ///< It has lost a signature.
};

/// How a call is made.
struct Manner {
  bool queued = false;
  std::optional<std::size_t> crash_point;
};

/// An interchange as the payer's own system has made it.
struct Submission {
  std::vector<Order> orders;
  std::string text;
};

/// A payer, its bank, and the files between them. It does what it is told through the real engine,
/// and tells the oracle what came of it.
class World {
 public:
  World(const std::filesystem::path& folder, const Credentials& credentials,
        const Arrangement& agreed, Trace& lines);

  /// Makes a new message for an order, which the teller may sign first.
  void write_order(Order order, bool with_teller);
  /// Puts the latest messages of some orders, all tests or all live, into a new interchange.
  Submission submit(const std::vector<Order>& orders);
  /// The latest interchange that has the order in it.
  [[nodiscard]] const Submission& submission_of(Order order) const;

  void send(const Submission& submission, SendOptions::Repeat repeat, const Manner& manner);
  void receive(const Packet& packet, const Manner& manner, bool with_output = true);

  enum class Verdict { release, release_again, refuse };
  /// Returns whether the command succeeded.
  bool decide(const Entry& held, Verdict verdict, const Manner& manner);
  [[nodiscard]] std::vector<Entry> held() const;
  [[nodiscard]] Order order_of(const Entry& entry) const;

  [[nodiscard]] Shown shown() const;
  /// Collects the files that have appeared, and has the oracle judge them and the parties' status.
  void observe();

  [[nodiscard]] std::vector<Order> orders() const;

  const Arrangement& arrangement;
  Trace& trace;
  Time now = first_day;
  Party payer;
  Party bank;
  std::deque<Packet> network;
  Oracle oracle;

 private:
  [[nodiscard]] Order order_of(int interchange, int payment) const;
  /// The orders in a message or an interchange that the payer has signed.
  [[nodiscard]] std::vector<Order> orders_in(const Entry& sent) const;
  void collect();

  const Credentials& credentials_;
  bool strict_ = false;
  int messages_written_ = 0;
  std::map<Order, std::string> messages_;
  std::vector<Submission> submissions_;  ///< By their interchanges' numbers.
  std::set<Order> ever_submitted_;
  /// For each file that a warned person has asked for, the warning. One warning covers one release.
  std::map<std::string, std::string> warnings_;
  std::set<std::string> spent_warnings_;
};

}  // namespace ediseal::simulation

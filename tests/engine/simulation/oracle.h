#pragma once

#include <map>
#include <set>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

namespace ediseal::simulation {

/// An order as its sender meant it, whatever labels it has been given on its way.
struct Order {
  int payment = 0;
  bool test = false;

  bool operator==(const Order&) const = default;
  bool operator<(const Order& other) const {
    return std::pair(payment, test) < std::pair(other.payment, other.test);
  }
  [[nodiscard]] std::string title() const {
    return (test ? "test " : "payment ") + std::to_string(payment);
  }
};

/// A broken promise. Its text begins with the promise's name and a colon.
struct Violation : std::runtime_error {
  using std::runtime_error::runtime_error;
};

/// What the parties show to their people.
struct Shown {
  std::set<Order> awaited;  ///< By the sender, as are the next two.
  std::set<Order> refused;
  std::set<Order> acknowledged;
  std::set<Order> held;  ///< By the recipient.
};

/// Knows what people have asked for and which files have appeared, and nothing of the engine.
/// Its functions throw Violation.
class Oracle {
 public:
  /// The sender's command has succeeded, so its status must now account for the order.
  void sent(Order order) { sent_.insert(order); }
  /// A person has asked for a new signature. Where the agreement delivers repeats, that is their
  /// word for one more delivery.
  void signed_anew(Order order, bool repeats_are_delivered);
  /// `on_a_word` is for a release by a person who was told that it may have been delivered.
  void delivered(Order order, bool on_a_word);

  /// A restored store cannot show what was sent after its backup.
  void sender_backed_up() { sent_at_backup_.push_back(sent_); }
  void sender_restored(std::size_t backup) { sent_ = sent_at_backup_.at(backup); }

  /// Checks what holds whenever the recipient has no interrupted work.
  void check(const Shown& shown) const;
  /// Checks what holds once the calm at the end has settled the order.
  void check_settled(Order order) const;

  [[nodiscard]] bool is_delivered(Order order) const { return delivered_.contains(order); }

 private:
  std::set<Order> sent_;
  std::vector<std::set<Order>> sent_at_backup_;
  std::set<Order> signed_anew_;
  std::set<Order> delivered_;
  std::map<Order, int> unspent_words_;
};

}  // namespace ediseal::simulation

#pragma once

#include <string>
#include <vector>

/// The text of the simulation's files, and what can happen to it on its way. It is plain string
/// work, so that a fault in the library's parser cannot hide from the oracle.
///
/// Each interchange and each payment has a number. References begin with these numbers, and any
/// change only adds letters, so whatever is delivered or listed can be traced to what was sent.
namespace ediseal::simulation::wire {

/// The message that orders a payment. `suffix` gives it another reference.
[[nodiscard]] std::string payment(int number, const std::string& suffix = {});
[[nodiscard]] std::string interchange(int number, int syntax, bool test,
                                      const std::vector<std::string>& messages);
/// From each UNH to its UNT.
[[nodiscard]] std::vector<std::string> messages_in(const std::string& file);

struct Payment {
  int interchange = 0;
  int number = 0;
  bool intact = false;  ///< It has the amount that was ordered.
};

[[nodiscard]] std::vector<Payment> payments_in(const std::string& file);

/// The interchanges' references, for the trace.
[[nodiscard]] std::string title(const std::string& file);

/// Changes an amount, or else a character in the middle of the longest segment.
[[nodiscard]] std::string damaged(const std::string& file);
/// Each message that has two signatures loses the one with this link.
[[nodiscard]] std::string without_signature(const std::string& file, const std::string& link);
[[nodiscard]] std::string with_other_type(const std::string& file);
[[nodiscard]] std::string with_other_test_indicator(const std::string& file);
[[nodiscard]] std::string with_other_references(const std::string& file, bool of_messages);

}  // namespace ediseal::simulation::wire

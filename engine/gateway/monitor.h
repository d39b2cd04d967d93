#pragma once

#include <array>
#include <deque>
#include <map>
#include <mutex>
#include <string>
#include <variant>
#include <vector>

#include "ediseal/engine/base/time.h"
#include "ediseal/engine/exchange/problems.h"
#include "ediseal/engine/message/report.h"

namespace ediseal {

/// What this node has done since it started, and the state of its token and store.
struct Vitals {
  enum Outcome { sent, delivered, rejected, receipts, duplicates, held, outcome_count };
  static constexpr std::array<const char*, outcome_count> outcome_names{
      "sent", "delivered", "rejected", "receipts", "duplicates", "held"};
  using Counts = std::array<std::uint64_t, outcome_count>;

  Time started;
  Counts messages{};
  std::map<Time, Counts> by_minute;  ///< Of the last hour.
  std::uint64_t files = 0;
  std::uint64_t files_set_aside = 0;
  std::map<std::string, Counts> by_partner;  ///< Only of partners that have shown who they are.
  /// How many files took at most so many seconds from their queue to their results.
  static constexpr std::array<double, 9> latency_bounds{0.05, 0.1, 0.25, 1, 2.5, 10, 60, 300, 3600};
  std::array<std::uint64_t, latency_bounds.size()> latencies{};
  double latency_sum = 0;
  /// The current problems, by part: "token", "store", "spool", "configuration" or a queue's name.
  std::map<std::string, std::string> troubles;
};

/// Keeps the vitals, and writes the log: a JSON object on each line. Threads may share it.
class Monitor {
 public:
  using Fields = std::vector<std::pair<std::string, std::variant<std::string, std::uint64_t>>>;
  using LineSink = std::function<void(const std::string& line)>;

  explicit Monitor(LineSink sink) : sink_(std::move(sink)), vitals_{system_time()} {}

  void log(const char* level, const char* event, const Fields& fields = {});
  void log(const Problem& problem);
  /// `partner` is empty if nothing in the file has shown who it is.
  void count_file(const std::string& partner, const Vitals::Counts& messages,
                  std::chrono::duration<double> latency);
  void count_set_aside();
  /// Records the state of a part; an empty `trouble` means that it works. Only changes are logged.
  void note(const std::string& part, const std::string& trouble);

  [[nodiscard]] Vitals vitals() const;

 private:
  LineSink sink_;
  mutable std::recursive_mutex mutex_;
  Vitals vitals_;
};

}  // namespace ediseal

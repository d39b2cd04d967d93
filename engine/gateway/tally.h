#pragma once

#include "ediseal/engine/gateway/monitor.h"
#include "ediseal/engine/gateway/spool_folders.h"

namespace ediseal {

/// Gathers the reports on one file, for the vitals and the log.
class Tally final : public Observer {
 public:
  explicit Tally(const QueuedFile& file);

  void message(const MessageReport& report) override;
  void structure(const MessageReport& report) override;
  void warning(const std::string& text) override;
  void disorder(const std::string& /*text*/) override {
  }  // A gap that lasts is a problem of its own.

  /// Is called once the file is done.
  void tell(Monitor& monitor, std::chrono::duration<double> latency) const;

 private:
  [[nodiscard]] Vitals::Outcome outcome_of(const MessageReport& report) const;
  void note_problems(const MessageReport& report);
  /// Problems with the same cause share a line.
  void note(Problem problem);

  Direction direction_;
  std::string name_;
  Vitals::Counts counts_{};
  std::string partner_;
  bool partner_is_shown_ = false;
  std::uint64_t warning_count_ = 0;
  std::vector<std::string> warnings_;
  std::vector<Problem> problems_;
};

}  // namespace ediseal

#pragma once

#include "ediseal/engine/gateway/monitor.h"
#include "ediseal/engine/gateway/spool_folders.h"

namespace ediseal {

/// Counts the reports on one file, for the vitals and the log.
class Tally final : public Observer {
 public:
  explicit Tally(const QueuedFile& file) : file_(file) {}

  void message(const MessageReport& report) override;
  void warning(const std::string& /*text*/) override { ++warnings_; }

  /// Is called once the file is done.
  void tell(Monitor& monitor, bool ok) const;

 private:
  [[nodiscard]] Vitals::Outcome outcome_of(const MessageReport& report) const;

  const QueuedFile& file_;
  Vitals::Counts counts_{};
  std::string partner_;
  std::uint64_t warnings_ = 0;
};

}  // namespace ediseal

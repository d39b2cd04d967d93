#pragma once

#include "ediseal/engine/exchange/draft.h"
#include "ediseal/engine/message/report.h"

namespace ediseal {

/// Keeps what a job has to report until the job is committed. So a report states only what has
/// happened, and has the real numbers of its journal entries.
class ReportLog final : public Observer {
 public:
  void message(const MessageReport& report) override;
  void structure(const MessageReport& report) override;
  void warning(const std::string& text) override;
  void disorder(const std::string& text) override;

  void replay(Observer& observer, const EntryNumbers& numbers) const;

 private:
  RecordLog log_;
};

}  // namespace ediseal

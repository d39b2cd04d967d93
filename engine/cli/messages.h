#pragma once

#include <functional>
#include <string>

#include "ediseal/engine/cli/call.h"
#include "ediseal/engine/message/report.h"

namespace ediseal::cli {

class WarningPrinter : public Observer {
 public:
  explicit WarningPrinter(Call& call) : call_(call) {}
  void warning(const std::string& text) override { call_.warn(text); }

 protected:
  Call& call_;
};

/// Prints an operation's report on each message, as well as its warnings.
class MessagePrinter final : public WarningPrinter {
 public:
  /// `success` is the word for a message that is not rejected; if it is empty, such a message is
  /// reported in JSON only.
  MessagePrinter(Call& call, std::string success);
  void message(const MessageReport& report) override;
  void structure(const MessageReport& report) override;

 private:
  std::string success_;
};

/// Runs `operation` on the file IN, with a progress bar.
Summary process_input(Call& call, const std::string& success,
                      const std::function<Summary(edifact::Source&, Observer&)>& operation);

/// Commits `file`, which may be null, if no message was rejected, and reports the outcome.
void conclude(Call& call, const Summary& summary, const std::string& verb, OutputFile* file);

/// The members "ok", "code" and "reason".
[[nodiscard]] Json outcome_json(const std::optional<Rejection>& rejection);

}  // namespace ediseal::cli

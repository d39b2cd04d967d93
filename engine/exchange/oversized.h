#pragma once

#include "ediseal/edifact/writer.h"
#include "ediseal/engine/exchange/job.h"

namespace ediseal {

/// Sets aside the messages of one outgoing file that are too large for a CIPHER, so that the others
/// can go.
class OversizedMessages {
 public:
  /// The messages go to the canonical path `target`, and the reasons beside it, with ".txt" added.
  OversizedMessages(Job& job, const std::filesystem::path& target);

  /// Passes an envelope's header or trailer on, for the messages that are set aside.
  void envelope(edifact::Role role, std::string_view text,
                const edifact::Interchange& interchange) {
    messages_.envelope(role, text, interchange);
  }
  /// Writes the message and the reason, and records an open problem.
  [[nodiscard]] MessageReport set_aside(const Structure& message, const Agreement& agreement,
                                        const Fault& fault, Time now);
  /// Throws the first reason if no message is left to send, so that the file is set aside whole.
  void check_any_left(const Summary& summary) const;

 private:
  Draft& draft_;
  edifact::Writer messages_;
  edifact::Sink& reasons_;
  std::optional<Fault> first_fault_;
};

}  // namespace ediseal

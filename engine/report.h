#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "ediseal/engine/rejection.h"

/// What an operation tells its caller. All text in here is UTF-8, and safe to show.
namespace ediseal {

class Structure;

struct SignerReport {
  std::string link;  ///< The number of the signature within the message.
  std::string id;
  std::string name;
  std::string key_name;
  std::string certificate;  ///< Its reference.
  std::string hash;
  std::string sequence;
  std::string signed_at;
  std::optional<Rejection> rejection;
};

struct MessageReport {
  MessageReport() = default;
  explicit MessageReport(const Structure& message);

  std::string interchange;
  std::string reference;
  std::string type;
  std::string sender;
  std::string recipient;
  std::optional<Rejection> rejection;
  std::vector<SignerReport> signers;
};

/// Hears of each message as it is done, in the order of the input, on the caller's thread.
class Observer {
 public:
  virtual ~Observer() = default;
  virtual void message(const MessageReport& /*report*/) {}
  virtual void warning(const std::string& /*text*/) {}
};

struct Summary {
  std::uint64_t messages = 0;
  std::uint64_t rejected = 0;

  [[nodiscard]] bool ok() const { return rejected == 0; }

  /// Counts a message, and passes its report on.
  void add(const MessageReport& report, Observer& observer) {
    ++messages;
    if (report.rejection) ++rejected;
    observer.message(report);
  }
};

}  // namespace ediseal

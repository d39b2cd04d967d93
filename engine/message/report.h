#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "ediseal/engine/base/rejection.h"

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
  std::string level;
  std::string service;  ///< "signature", "mac" or "integrity"
  std::string role;
  bool detached = false;  ///< It is in an AUTACK.
};

struct CipherReport {
  std::string suite;
  std::string session_keys;  ///< "token" or "host"
  std::string certificate;   ///< The recipient's.

  [[nodiscard]] std::string describe() const {
    return suite + " for certificate " + certificate + ", session key on the " + session_keys;
  }
};

/// "message 7 of interchange PAY0001", or "interchange PAY0001"
[[nodiscard]] std::string structure_title(const std::string& level, const std::string& reference,
                                          const std::string& interchange);

/// What a receipt says of one message.
struct ReceiptReport {
  std::string interchange;
  std::string reference;
  std::int64_t entry = 0;                      ///< The journal entry of the acknowledged message.
  SecurityError answer = SecurityError::none;  ///< Why its recipient rejected it.
  std::string hash;  ///< The hash function by which the fingerprint matches, if it does.
  std::optional<Rejection> rejection;  ///< What is wrong with the receipt itself.
  std::string level = "message";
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
  std::optional<CipherReport> cipher;
  std::vector<ReceiptReport> receipts;
  // Only send and receive set the following members.
  std::int64_t entry = 0;  ///< In the journal.
  bool duplicate = false;  ///< It was sent, or received, before.
  bool delivered = false;
  /// The message waits for its AUTACK. Until that arrives, `rejection` says so.
  bool held = false;

  std::string level;
  std::string group;
  bool for_a_person = false;  ///< It is held until a person releases or refuses it.
  std::string apart;          ///< "test" or "unsigned", if it went to an output of that kind.
};

/// Receives the report on each message as it is finished, in the order of the input, on the
/// caller's thread.
class Observer {
 public:
  virtual ~Observer() = default;
  virtual void message(const MessageReport& /*report*/) {}
  /// Reports a secured group or interchange, or an AUTACK that secures other structures.
  virtual void structure(const MessageReport& /*report*/) {}
  /// Reports something that deserves attention, but rejects no message.
  virtual void warning(const std::string& /*text*/) {}
  /// Reports that messages have not come in the order of their numbers. Files often overtake each
  /// other.
  virtual void disorder(const std::string& text) { warning(text); }
};

struct Summary {
  std::uint64_t messages = 0;
  std::uint64_t rejected = 0;

  /// Whether no message was rejected. A held message does not count as rejected.
  [[nodiscard]] bool ok() const { return rejected == 0; }

  /// Counts a message, and passes its report on.
  void add(const MessageReport& report, Observer& observer) {
    ++messages;
    if (report.rejection && !report.held) ++rejected;
    observer.message(report);
  }
};

}  // namespace ediseal
